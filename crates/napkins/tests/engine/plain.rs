//! The game again, as plainly as it can be written. It shares no code with the library, except
//! that `play` shows a table strategy its positions.

use std::collections::HashMap;
use std::sync::{Arc, Mutex};

use napkins::{Count, Fraction, Job, Kind, Model, Natural, Party, Position, Side, Strategy, Table};

/// Whether the diner prefers left, and whether the diner is French.
pub type Guest = (bool, bool);

/// The guests who can turn up, with their weights.
pub fn guests(model: &Model) -> Vec<(Guest, Natural)> {
    let weight = |chance: &Fraction, yes: bool| {
        let numerator = Natural::try_from(chance.numerator().clone()).unwrap();
        if yes { numerator } else { chance.denominator() - numerator }
    };
    let all = [(true, true), (true, false), (false, true), (false, false)];
    let weighted = all.map(|guest| {
        (guest, weight(model.left.value(), guest.0) * weight(model.french.value(), guest.1))
    });
    weighted.into_iter().filter(|(_, weight)| !weight.is_zero()).collect()
}

/// Every list of `n` guests, with its weight.
pub fn parties(model: &Model, n: usize) -> Vec<(Vec<Guest>, Natural)> {
    let guests = guests(model);
    (0..n).fold(vec![(Vec::new(), Natural::ONE)], |parties, _| {
        let longer = |(party, weight): &(Vec<Guest>, Natural), (guest, own): &(Guest, Natural)| {
            ([party.as_slice(), &[*guest]].concat(), weight * own)
        };
        parties
            .iter()
            .flat_map(|party| guests.iter().map(move |guest| longer(party, guest)))
            .collect()
    })
}

pub fn party(guests: &[Guest]) -> Party {
    let sides = guests.iter().map(|guest| if guest.0 { Side::Left } else { Side::Right });
    let french = (1..).zip(guests).filter(|(_, guest)| guest.1).map(|(number, _)| number);
    Party::new(sides.collect()).with_french(french.collect())
}

/// Every seating order, as the diner in each seat.
pub fn orders(table: Table, n: u64) -> Vec<Vec<u64>> {
    let first = usize::from(table == Table::Circle);
    (2..=n).fold(vec![vec![1]], |orders, diner| {
        let with = |order: &Vec<u64>, at: usize| [&order[..at], &[diner], &order[at..]].concat();
        orders
            .iter()
            .flat_map(|order| (first..=order.len()).map(move |at| with(order, at)))
            .collect()
    })
}

/// A table as bits. Seat i, from 0, has napkin i on its left.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct State {
    n: usize,
    round: bool,
    filled: u64,
    gone: u64,
}

impl State {
    pub fn new(table: Table, n: usize) -> Self {
        let gone = match table {
            Table::Straight(Kind::Right) => 1,
            Table::Straight(Kind::Left) => 1 << n,
            Table::Straight(Kind::Inner) => 1 | 1 << n,
            _ => 0,
        };
        Self { n, round: table == Table::Circle, filled: 0, gone }
    }

    pub fn empty_seats(self) -> impl Iterator<Item = usize> {
        (0..self.n).filter(move |seat| self.filled & 1 << seat == 0)
    }

    pub fn sit(&mut self, seat: usize, (left, french): Guest) -> Count {
        let right_napkin = if self.round { (seat + 1) % self.n } else { seat + 1 };
        let (wanted, other) = if left { (seat, right_napkin) } else { (right_napkin, seat) };
        self.filled |= 1 << seat;
        if self.gone & 1 << wanted == 0 {
            self.gone |= 1 << wanted;
            Count::Happy
        } else if self.gone & 1 << other == 0 && !french {
            self.gone |= 1 << other;
            Count::Frustrated
        } else {
            Count::Napkinless
        }
    }
}

/// The count when `guests` sit in `order`.
pub fn count(model: &Model, order: &[u64], guests: &[Guest]) -> usize {
    let mut state = State::new(model.table, order.len());
    let seat = |diner: u64| order.iter().position(|&other| other == diner).unwrap();
    (1..)
        .zip(guests)
        .filter(|&(diner, &guest)| state.sit(seat(diner), guest) == model.count)
        .count()
}

/// Each seating order that a table strategy, which lists `seats`, can give these `guests`, with its
/// chance. The party is played once for each way that the draws can go.
pub fn drawn_orders(
    seats: impl Fn(&Position) -> Vec<u64> + Clone + Send + Sync + 'static,
    guests: &[Guest],
    model: &Model,
) -> Vec<(Vec<u64>, Fraction)> {
    let mut found = Vec::new();
    // For each draw so far, the place in the list that is taken, and the list's length.
    let mut draws: Vec<(usize, usize)> = Vec::new();
    loop {
        let made = Arc::new(Mutex::new(Vec::new()));
        let (seats, log) = (seats.clone(), made.clone());
        let one_way = Strategy::table("one way", move |table| {
            let (seats, mut log) = (seats(table), log.lock().unwrap());
            let place = draws.get(log.len()).map_or(0, |draw| draw.0);
            log.push((place, seats.len()));
            Ok(vec![seats[place]])
        });
        let seating =
            napkins::play(&one_way.known_steady(), &party(guests), 0, model, &Job::default());
        draws = made.lock().unwrap().clone();
        let ways: Natural = draws.iter().map(|draw| Natural::from(draw.1)).product();
        found.push((seating.unwrap().order(), Fraction::ONE / ways));
        while draws.pop_if(|(place, length)| *place + 1 == *length).is_some() {}
        let Some((place, _)) = draws.last_mut() else { return found };
        *place += 1;
    }
}

/// Adds up weights by count, leaving no trailing zeros.
pub fn tally(outcomes: impl Iterator<Item = (usize, Natural)>) -> Vec<Natural> {
    let mut weights = Vec::new();
    for (count, weight) in outcomes {
        weights.resize(weights.len().max(count + 1), Natural::ZERO);
        weights[count] += weight;
    }
    weights
}

/// The best expected count by trying every empty seat of the whole table. It knows nothing of gaps.
pub struct Search {
    chances: Vec<(Guest, Fraction)>,
    count: Count,
    most: bool,
    known: HashMap<State, Fraction>,
}

impl Search {
    pub fn new(model: &Model, most: bool) -> Self {
        let guests = guests(model);
        let total = Fraction::from(guests.iter().map(|guest| &guest.1).sum::<Natural>());
        let chances = guests
            .into_iter()
            .map(|(guest, weight)| (guest, Fraction::from(weight) / &total))
            .collect();
        Self { chances, count: model.count, most, known: HashMap::new() }
    }

    pub fn best(&mut self, state: State) -> Fraction {
        if let Some(value) = self.known.get(&state) {
            return value.clone();
        }
        let most = self.most;
        let values = (0..state.n)
            .filter(|seat| state.filled & 1 << seat == 0)
            .map(|seat| self.after(state, seat));
        let best = if most { values.max() } else { values.min() }.unwrap_or_default();
        self.known.insert(state, best.clone());
        best
    }

    /// The value of filling `seat` next.
    pub fn after(&mut self, state: State, seat: usize) -> Fraction {
        let mut value = Fraction::ZERO;
        for (guest, chance) in self.chances.clone() {
            let mut next = state;
            let counted = Fraction::from(u8::from(next.sit(seat, guest) == self.count));
            value += chance * (counted + self.best(next));
        }
        value
    }
}
