(** Cuts the round table open. Position i is the seat [walk n d o i], which is i seats from an
    origin [o] in direction [d]. Positions 0 and n are both the origin. The other files count in
    positions, so that only this file does arithmetic modulo n. *)
From Coq Require Import Lia.
From Napkins Require Import Algorithms.

(** The real side that is on the left, or right, when direction [d] is drawn as the right. *)
Definition facing (d hand : side) : side := match d with Right => hand | Left => other hand end.

(** The napkin between positions i and i + 1. *)
Definition napkin_after (n : nat) (d : side) (o i : nat) : nat := napkin n d (walk n d o i).

(** [next], without the remainder, in a form that [lia] can use. *)
Lemma next_cases n d s : s < n ->
  match d with
  | Right => s + 1 < n /\ next n d s = s + 1 \/ s + 1 = n /\ next n d s = 0
  | Left => 0 < s /\ next n d s + 1 = s \/ s = 0 /\ next n d s + 1 = n
  end.
Proof.
  intro. destruct d; unfold next.
  - destruct s; [right; rewrite Nat.mod_small; lia | left].
    rewrite <- (Nat.mod_unique (S s + n - 1) n 1 s); lia.
  - destruct (Nat.eq_dec (s + 1) n) as [-> |].
    + right. rewrite Nat.mod_same; lia.
    + left. rewrite Nat.mod_small; lia.
Qed.

(** A walk of one more step. *)
Lemma walk_next n d o i : next n d (walk n d o i) = walk n d o (S i).
Proof. reflexivity. Qed.

(** Two walks in the same direction make one. *)
Lemma walk_add n d o i j : walk n d (walk n d o i) j = walk n d o (i + j).
Proof.
  induction j as [| j IH]; [now rewrite Nat.add_0_r |].
  now rewrite Nat.add_succ_r, <- !walk_next, IH.
Qed.

Section Positions.
  Context (n : nat) (d : side) (o : nat) (origin_is_seat : o < n).
  Notation position := (walk n d o).

  (** Every position is a seat of the table. *)
  Lemma position_is_seat i : position i < n.
  Proof.
    induction i as [| i IH]; [assumption |]. rewrite <- walk_next.
    pose proof (next_cases n d _ IH). destruct d; lia.
  Qed.

  (** The seat at each position, up to one full turn. *)
  Lemma position_cases i : i <= n ->
    match d with
    | Right => position i = o + i \/ position i + n = o + i
    | Left => position i + i = o \/ position i + i = o + n
    end.
  Proof.
    induction i as [| i IH]; intro; [destruct d; cbn; lia |]. rewrite <- walk_next.
    pose proof (position_is_seat i) as B. pose proof (next_cases n d _ B). destruct d; lia.
  Qed.

  (** A full turn ends at the origin. *)
  Lemma full_turn : position n = position 0.
  Proof.
    pose proof (position_cases n). pose proof (position_is_seat n).
    change (position 0) with o. destruct d; lia.
  Qed.

  (** Apart from 0 and n, different positions are different seats. *)
  Lemma same_position i j : i <= n -> j <= n -> position i = position j ->
    i = j \/ i = 0 /\ j = n \/ i = n /\ j = 0.
  Proof. pose proof (position_cases i). pose proof (position_cases j). destruct d; lia. Qed.

  (** Every seat has a position. *)
  Lemma seat_has_position s : s < n -> exists i, i < n /\ s = position i.
  Proof.
    intro. assert (exists i, i < n /\
      match d with Right => s = o + i \/ s + n = o + i | Left => s + i = o \/ s + i = o + n end)
      as (i & ? & ?).
    { destruct d.
      - destruct (le_lt_dec s o); [exists (o - s) | exists (o + n - s)]; lia.
      - destruct (le_lt_dec o s); [exists (s - o) | exists (s + n - o)]; lia. }
    exists i. pose proof (position_cases i). pose proof (position_is_seat i). destruct d; lia.
  Qed.

  (** A step in the other direction goes back one position. *)
  Lemma step_back i : next n (other d) (position (S i)) = position i.
  Proof.
    pose proof (next_cases n d _ (position_is_seat i)) as forth. rewrite walk_next in forth.
    pose proof (next_cases n (other d) _ (position_is_seat (S i))).
    pose proof (position_is_seat i). pose proof (position_is_seat (S i)).
    destruct d; cbn [other] in *; lia.
  Qed.

  (** Neighbours share the napkin between them. *)
  Lemma napkin_before i : napkin n (other d) (position (S i)) = napkin_after n d o i.
  Proof. pose proof (step_back i). destruct d; [assumption | reflexivity]. Qed.

  (** The n napkins are all different. *)
  Lemma same_napkin i j : i < n -> j < n ->
    (napkin_after n d o i =? napkin_after n d o j) = (i =? j).
  Proof.
    intros. destruct (Nat.eqb_spec i j) as [-> |]; [apply Nat.eqb_refl |]. apply Nat.eqb_neq.
    pose proof (same_position i j). pose proof (same_position (S i) (S j)).
    unfold napkin_after, napkin. destruct d; rewrite ?walk_next; lia.
  Qed.
End Positions.
