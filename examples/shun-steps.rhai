// Napkin shunning, the paper's algorithm S, step by step at a round table.
fn next_seat(table) {
    // S2 takes the seat beside the napkin that the previous diner did not reach for.
    let previous = table.moves[-1];
    let behind = table.step(previous.seat, -previous.reached);
    if table.is_empty(behind) {
        return behind;
    }
    // If that seat is taken, S3 halves the leftmost gap.
    let gap = table.gaps[0];
    gap.first + (gap.length - 1) / 2
}
