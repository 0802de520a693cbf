(** The puzzle of the adaptive maitre d'. A round table has the seats 0 to n - 1, numbered from the
    diners' left to their right. Napkin number s lies on the left of seat s. *)
From Coq Require Export QArith Arith Bool List.
Export ListNotations.
Close Scope Q_scope.

Inductive side := Left | Right.
Definition other (d : side) : side := match d with Left => Right | Right => Left end.

(** The seat, and the napkin, on side [d] of seat [s]. *)
Definition next (n : nat) (d : side) (s : nat) : nat :=
  match d with Left => (s + n - 1) mod n | Right => (s + 1) mod n end.
Definition napkin (n : nat) (d : side) (s : nat) : nat :=
  match d with Left => s | Right => next n Right s end.

(** A history is all that has happened so far: the seated diners, the latest first. *)
Record diner := { seat : nat; prefers : side; took : option nat }.
Definition history := list diner.
Definition empty (h : history) (s : nat) : bool := negb (existsb (fun x => seat x =? s) h).
Definition on_table (h : history) (k : nat) : bool :=
  negb (existsb (fun x => match took x with Some j => j =? k | None => false end) h).
Definition napkinless (h : history) : nat :=
  length (filter (fun x => match took x with Some _ => false | None => true end) h).

(** A diner who prefers side [d] sits in seat [s], and takes the napkin on that side if it is still
    on the table, or else the other napkin, or else none. *)
Definition sit (n : nat) (h : history) (s : nat) (d : side) : history :=
  let choices := [napkin n d s; napkin n (other d) s] in
  {| seat := s; prefers := d; took := find (on_table h) choices |} :: h.

(** A strategy chooses the next seat from the history. [play] seats the diners of a preference
    order, one by one. A strategy is legal if it chooses an empty seat until the table is full. *)
Definition strategy := history -> nat.
Definition play (n : nat) (choose : strategy) (order : list side) : history :=
  fold_left (fun h d => sit n h (choose h) d) order [].
Definition legal (n : nat) (choose : strategy) : Prop :=
  forall order, length order < n ->
    let h := play n choose order in choose h < n /\ empty h (choose h) = true.

(** All 2^n preference orders. Each diner prefers the left with chance [p], independently. *)
Fixpoint orders (n : nat) : list (list side) :=
  match n with 0 => [[]] | S m => map (cons Left) (orders m) ++ map (cons Right) (orders m) end.
Definition chance (p : Q) (order : list side) : Q :=
  fold_right Qmult 1%Q (map (fun d => match d with Left => p | Right => 1 - p end%Q) order).

(** The mean number of napkinless diners. A natural number may stand where a rational is needed. *)
Coercion Q_of_nat (k : nat) : Q := inject_Z (Z.of_nat k).
Definition sum : list Q -> Q := fold_right Qplus 0%Q.
Definition mean (p : Q) (n : nat) (choose : strategy) : Q :=
  sum (map (fun order => chance p order * napkinless (play n choose order))%Q (orders n)).
