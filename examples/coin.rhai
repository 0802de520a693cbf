// Shunning, except that a coin picks the end at which a fresh gap is cut.
fn next_seat(table) {
    let previous = table.moves[-1];
    let behind = table.step(previous.seat, -previous.reached);
    if table.is_empty(behind) {
        return behind;
    }
    // Leave two seats at one end or the other, if the gap is long enough.
    let gap = table.gaps[0];
    let inset = min(2, (gap.length - 1) / 2);
    [gap.first + inset, gap.first + gap.length - 1 - inset]
}
