(** Gaps, and what a diner does to one. This file does not mention the table: Layout.v proves that
    the table behaves as these definitions say. *)
From Coq Require Import Lia Lqa.
From Napkins Require Import Table.

(** A gap is the run of empty seats between two neighbouring diners, and may have no seats.
    [left_end] and [right_end] say whether the napkins at its two ends are still on the table. *)
Record gap := Gap { left_end : bool; size : nat; right_end : bool }.

(** A move is a seat in a gap: the gap's left end, the numbers of empty seats on the left and on
    the right of the chosen seat, and the gap's right end. *)
Record move := Move { far_left : bool; on_left : nat; on_right : nat; far_right : bool }.

(** The gap in which a move is made. *)
Definition whole (m : move) : gap := Gap (far_left m) (S (on_left m + on_right m)) (far_right m).

(** Whether the chosen seat has a napkin on its left, and on its right. *)
Definition has_left (m : move) : bool := (0 <? on_left m) || far_left m.
Definition has_right (m : move) : bool := (0 <? on_right m) || far_right m.

(** Whether a diner who prefers side [hand] takes the left napkin, and the right. *)
Definition takes_left (m : move) (hand : side) : bool :=
  has_left m && match hand with Left => true | Right => negb (has_right m) end.
Definition takes_right (m : move) (hand : side) : bool :=
  has_right m && match hand with Left => negb (has_left m) | Right => true end.

(** The number of diners, 0 or 1, who go without a napkin in this move. *)
Definition loss (m : move) : nat := if has_left m || has_right m then 0 else 1.

(** The two gaps that the move leaves. *)
Definition left_part (m : move) (hand : side) : gap :=
  Gap (far_left m) (on_left m) (negb (takes_left m hand)).
Definition right_part (m : move) (hand : side) : gap :=
  Gap (negb (takes_right m hand)) (on_right m) (far_right m).

(** A potential gives each gap a number. The [yield] of a move is its loss plus the mean potential
    of the two gaps that it leaves, if the diner prefers the left with chance [p]. *)
Definition yield (p : Q) (potential : gap -> Q) (m : move) : Q :=
  (loss m + p * (potential (left_part m Left) + potential (right_part m Left))
     + (1 - p) * (potential (left_part m Right) + potential (right_part m Right)))%Q.

(** The one gap that the first diner at a table of [n] leaves. *)
Definition first_gap (n : nat) (hand : side) : gap :=
  match hand with Left => Gap true (n - 1) false | Right => Gap false (n - 1) true end.

(** The number of empty seats in a list of gaps, and that number with one diner added for each. *)
Fixpoint seats (gaps : list gap) : nat :=
  match gaps with [] => 0 | g :: rest => size g + seats rest end.
Fixpoint width (gaps : list gap) : nat :=
  match gaps with [] => 0 | g :: rest => S (size g) + width rest end.

(** Empty seats add when lists are joined. *)
Lemma seats_app a b : seats (a ++ b) = seats a + seats b.
Proof. induction a; cbn; lia. Qed.

(** Widths add when lists are joined. *)
Lemma width_app a b : width (a ++ b) = width a + width b.
Proof. induction a; cbn; lia. Qed.

(** Unfolds a move whose ends and sizes are known well enough to say who takes which napkin. *)
Ltac unfold_move :=
  unfold yield, whole, loss, left_part, right_part, takes_left, takes_right, has_left, has_right;
  cbn [far_left on_left on_right far_right Nat.ltb Nat.leb orb andb negb].
