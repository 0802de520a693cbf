// Winkler's trap setting, the paper's algorithm W, step by step at a round table.
fn next_seat(table) {
    // The maître d' works round the table the way that diner 1 reached: +1 is right, -1 is left.
    let forwards = table.moves[0].reached;
    let previous = table.moves[-1];
    let next = table.step(previous.seat, forwards);
    let beyond = table.step(next, forwards);

    if table.is_empty(next) && table.is_empty(beyond) {
        // W2 leaves a trap after a diner who reached forwards. Otherwise W3 closes up.
        if previous.reached == forwards { beyond } else { next }
    } else {
        // W4 fills what is left, going the same way round from diner 1.
        if forwards == 1 { table.empty_seats[0] } else { table.empty_seats[-1] }
    }
}
