(** The potential behind the best rate, for 0 < p <= 1/2 and q = 1 - p. A gap of k seats has the
    mass k - 1, plus 1/q if its left end has no napkin, plus 1/p if its right end has none. A diner
    who has both napkins keeps the mean mass. This file does not mention the table. *)
From Coq Require Import Lia Lqa.
From Napkins Require Import Table Rationals Gaps.
Local Open Scope Q_scope.

(** The best rate, and that rate divided by q and by p. *)
Definition rate (p : Q) : Q := p * (1 - p) * (1 + p) / (1 + 2 * p).
Definition bare_left (p : Q) : Q := p * (1 + p) / (1 + 2 * p).
Definition bare_right (p : Q) : Q := (1 - p) * (1 + p) / (1 + 2 * p).

(** Up to two seats, the potential is the gap's best mean. From three seats on, it is the rate times
    the mass, less a [slack], which is 0 for the upper bound and 1 for the lower bound. *)
Definition mass_potential (p slack : Q) (g : gap) : Q :=
  match size g with
  | 0%nat => 0
  | 1%nat => if left_end g || right_end g then 0 else 1
  | 2%nat => (if left_end g then 0 else p) + (if right_end g then 0 else 1 - p)
  | k => rate p * (k - 1) + (if left_end g then 0 else bare_left p)
           + (if right_end g then 0 else bare_right p) - slack
  end.

(** The move of the strategy that attains the rate, in a gap of k + 1 seats. It takes the last seat
    if the gap's right end has a napkin. If not, it takes the third seat from that end, or the first
    seat of a shorter gap. *)
Definition best_move (l : bool) (k : nat) (r : bool) : move :=
  if r then Move l k 0 r else Move l (k - 2) (Nat.min k 2) r.

(** That move is in the gap that it is meant for. *)
Lemma best_move_whole l k r : whole (best_move l k r) = Gap l (S k) r.
Proof. destruct r; unfold whole; cbn; f_equal; lia. Qed.

Section Mass.
  Context (p : Q) (p_range : 0 < p <= 1 / 2).
  Notation q := (1 - p).

  (** All that the proofs need to know about the rate. Each case below is linear in these facts. *)
  Lemma rate_facts :
    (0 < p <= 1 # 2 /\ 0 <= p * q <= p /\ 0 <= rate p <= 1 # 3) /\
    (q * bare_left p == rate p /\ p * bare_right p == rate p) /\
    (p <= rate p + bare_left p /\ p * (1 + q) <= 2 * rate p + bare_left p <= 1) /\
    (q <= rate p + bare_right p /\ q * (1 + p) == 2 * rate p + bare_right p) /\
    2 * p * q <= 3 * rate p.
  Proof.
    change (1 / 2) with (1 # 2) in p_range.
    assert (rate p * (1 + 2 * p) == p * q * (1 + p)) by (unfold rate; field; lra).
    assert (bare_left p * (1 + 2 * p) == p * (1 + p)) by (unfold bare_left; field; lra).
    assert (bare_right p * (1 + 2 * p) == q * (1 + p)) by (unfold bare_right; field; lra).
    assert (0 <= p * p <= (1 # 2) * p) by nra. assert (0 <= p * p * p <= (1 # 2) * p * p) by nra.
    repeat split; try lra;
      solve [apply (Qmult_le_r _ _ (1 + 2 * p)); lra
            | unfold rate, bare_left, bare_right; field; lra].
  Qed.

  (** Unfolds the potential of gaps whose ends are known, and whose sizes are known up to three. *)
  Ltac unfold_potential :=
    cbn [mass_potential size left_end right_end orb Nat.add Nat.sub]; to_Q.

  (** No move yields more than the potential with no slack. *)
  Lemma no_move_gains m : yield p (mass_potential p 0) m <= mass_potential p 0 (whole m).
  Proof.
    pose proof rate_facts. clear p_range.
    destruct m as [[] [| [| [| a]]] [| [| [| b]]] []]; unfold_move; unfold_potential; lra.
  Qed.

  (** The best move yields at least the potential with a slack of 1. *)
  Lemma best_move_keeps l k r : let m := best_move l k r in
    mass_potential p 1 (whole m) <= yield p (mass_potential p 1) m.
  Proof.
    pose proof rate_facts. clear p_range.
    destruct l, r, k as [| [| [| [| [| k]]]]]; cbn [best_move Nat.sub Nat.min];
      unfold_move; unfold_potential; lra.
  Qed.

  (** After the first diner, the mean mass of a table of n is n. *)
  Lemma first_potential n : (0 < n)%nat ->
    let value slack := p * mass_potential p slack (first_gap n Left)
                       + q * mass_potential p slack (first_gap n Right) in
    value 0 <= n * rate p /\ n * rate p - 1 <= value 1.
  Proof.
    pose proof rate_facts. clear p_range. intro.
    destruct n as [| [| [| [| n]]]]; [lia | ..]; unfold first_gap; unfold_potential; lra.
  Qed.
End Mass.
