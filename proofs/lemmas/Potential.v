(** The potential lemma, on which all the theorems rest. A potential gives each gap a number.
    Suppose that the yield of each move that a strategy makes is at most the potential of the move's
    gap. Then the mean number of napkinless diners still to come is at most the sum of the potential
    over the table's gaps. The same holds with "at least" or "exactly" in place of "at most". *)
From Coq Require Import Lia Lqa.
From Napkins Require Import Algorithms Rationals Stepwise Circle Gaps Layout.
Local Open Scope Q_scope.

(** The three forms of the lemma. [is AtMost x y] says that x is at most y. *)
Inductive bound := AtMost | AtLeast | Exactly.
Definition is (b : bound) (x y : Q) : Prop :=
  match b with AtMost => x <= y | AtLeast => y <= x | Exactly => x == y end.

(** A weighted average of two bounds is a bound. *)
Lemma average_of_bounds b p x1 y1 x2 y2 : 0 <= p <= 1 -> is b x1 y1 -> is b x2 y2 ->
  is b (p * x1 + (1 - p) * x2) (p * y1 + (1 - p) * y2).
Proof. destruct b; cbn; nra. Qed.

Section Potential.
  (** The table is drawn as in Layout.v. If [d] is [Left] then the drawing is a mirror image, and
      [drawn_p] is the chance that a diner prefers the side that is drawn as the left. *)
  Context (p : Q) (p_is_chance : 0 <= p <= 1) (n : nat) (choose : strategy).
  Context (d : side) (o : nat) (origin_is_seat : (o < n)%nat).
  Notation drawn_p := (match d with Right => p | Left => 1 - p end).

  (** The [invariant] is whatever we need to know about the tables that the strategy reaches. *)
  Context (b : bound) (potential : gap -> Q) (invariant : history -> list gap -> Prop).

  (** The strategy's next seat is a move whose yield obeys the bound, and the invariant is kept. *)
  Definition good_move (h : history) (gaps : list gap) : Prop :=
    exists before m after,
      gaps = before ++ whole m :: after /\ choose h = seat_of n d o before m /\
      is b (yield drawn_p potential m) (potential (whole m)) /\
      forall hand, invariant (sit n h (choose h) (facing d hand))
                             (before ++ left_part m hand :: right_part m hand :: after).

  Context (no_seats : forall g, size g = 0%nat -> potential g == 0).
  Context (moves : forall h gaps,
    layout n d o h gaps -> invariant h gaps -> (0 < seats gaps)%nat -> good_move h gaps).

  (** A full table has no potential. *)
  Lemma full_table gaps : seats gaps = 0%nat -> sum (map potential gaps) == 0.
  Proof.
    induction gaps as [| g gaps IH]; cbn [seats map]; intro; [reflexivity |].
    rewrite sum_cons, IH, no_seats by lia. reflexivity.
  Qed.

  (** The potential lemma, by induction on the number [k] of empty seats. It also shows that the
      strategy plays legally. *)
  Lemma potential_lemma k : forall h gaps,
    layout n d o h gaps -> invariant h gaps -> seats gaps = k ->
    legal_from n choose k h /\
    is b (mean_from p n choose k h) (napkinless h + sum (map potential gaps)).
  Proof.
    induction k as [| k IH]; intros h gaps laid holds count.
    { split; [exact I |]. pose proof (full_table gaps count). destruct b; cbn [is mean_from]; lra. }
    destruct (moves h gaps laid holds)
      as (before & m & after & -> & chosen & bounded & kept); [lia |].
    assert (later : forall hand, let h' := sit n h (choose h) (facing d hand) in
      legal_from n choose k h' /\
      is b (mean_from p n choose k h') ((loss m + napkinless h)%nat +
        sum (map potential (before ++ left_part m hand :: right_part m hand :: after)))).
    { intro hand. destruct (sit_splits_gap n d o origin_is_seat h before m after hand laid)
        as [split <-]. rewrite <- chosen in *. apply IH; [exact split | apply kept |].
      rewrite seats_app in *. cbn in *. lia. }
    destruct (later Left) as [legal_left mean_left], (later Right) as [legal_right mean_right].
    split.
    - split; [| intros []; now destruct d]. rewrite chosen.
      split; [now apply position_is_seat | now apply move_is_empty with (after := after)].
    - assert (0 <= drawn_p <= 1) as drawn by (destruct d; lra).
      generalize (average_of_bounds _ _ _ _ _ _ drawn mean_left mean_right), bounded. clear.
      unfold yield. destruct b, d; cbn [is mean_from facing other];
        rewrite Q_of_add, !map_app, !sum_app; cbn [map]; rewrite !sum_cons; lra.
  Qed.

  (** The potential lemma just after the first diner, who prefers side [hand] as drawn. *)
  Lemma after_first_diner hand : let h := sit n [] o (facing d hand) in
    invariant h [first_gap n hand] ->
    legal_from n choose (n - 1) h /\
    is b (mean_from p n choose (n - 1) h) (potential (first_gap n hand)).
  Proof.
    intros h holds.
    destruct (potential_lemma (n - 1) h _ (first_layout n d o origin_is_seat hand) holds)
      as [is_legal bounded]; [destruct hand; cbn; lia |].
    split; [exact is_legal |]. change (Q_of_nat (napkinless h)) with 0 in bounded.
    destruct b; cbn [is map sum fold_right] in *; lra.
  Qed.
End Potential.

(** Joins the two cases of the first diner's preference into a statement about the whole table. *)
Lemma whole_table p n choose b (value : side -> Q) : 0 <= p <= 1 -> (choose [] < n)%nat ->
  (forall hand, let h := sit n [] (choose []) hand in
     legal_from n choose (n - 1) h /\ is b (mean_from p n choose (n - 1) h) (value hand)) ->
  legal n choose /\ is b (mean p n choose) (p * value Left + (1 - p) * value Right).
Proof.
  intros is_chance first both. destruct n as [| k]; [lia |].
  replace (S k - 1)%nat with k in both by lia. split.
  - apply legal_stepwise. split; [now split | apply both].
  - pose proof (average_of_bounds _ _ _ _ _ _ is_chance (proj2 (both Left)) (proj2 (both Right))).
    destruct b; cbn [is] in *; now rewrite mean_stepwise.
Qed.
