(** Links the table to gaps. Cut the table open at its first diner, in seat [o], and draw direction
    [d] as the right. [layout h gaps] says that the table after history [h] then consists of these
    gaps, in order. The main lemma, [sit_splits_gap], says that a diner does to the layout what
    Gaps.v describes. *)
From Coq Require Import Lia.
From Napkins Require Import Algorithms Circle Gaps.

(** Sitting down fills one seat. *)
Lemma empty_after_sit n h s hand t : empty (sit n h s hand) t = negb (s =? t) && empty h t.
Proof. apply negb_orb. Qed.

Section Layout.
  Context (n : nat) (d : side) (o : nat) (origin_is_seat : o < n).
  Notation position := (walk n d o).
  Notation napkin_at := (napkin_after n d o).

  (** Gap [g] lies between the diner at position [a] and the next diner. *)
  Record gap_at (h : history) (a : nat) (g : gap) : Prop := {
    left_diner : empty h (position a) = false;
    right_diner : empty h (position (S (a + size g))) = false;
    empty_seats : forall i, a < i <= a + size g -> empty h (position i) = true;
    middle_napkins : forall i, a < i < a + size g -> on_table h (napkin_at i) = true;
    left_napkin : 0 < size g -> on_table h (napkin_at a) = left_end g;
    right_napkin : 0 < size g -> on_table h (napkin_at (a + size g)) = right_end g
  }.

  (** The gaps follow one another from position [a]. *)
  Fixpoint gaps_at (h : history) (a : nat) (gaps : list gap) : Prop :=
    match gaps with
    | [] => True
    | g :: rest => gap_at h a g /\ gaps_at h (S (a + size g)) rest
    end.

  (** The gaps go once round the table. *)
  Definition layout (h : history) (gaps : list gap) : Prop := gaps_at h 0 gaps /\ width gaps = n.

  (** The seat of move [m], if the gaps [before] come before its gap. *)
  Definition seat_of (before : list gap) (m : move) : nat :=
    position (S (width before + on_left m)).

  (** A row of gaps can be cut anywhere. *)
  Lemma gaps_at_app h first second : forall a,
    gaps_at h a (first ++ second) <-> gaps_at h a first /\ gaps_at h (a + width first) second.
  Proof.
    induction first as [| g first IH]; intro a; cbn [gaps_at app width].
    - rewrite Nat.add_0_r. tauto.
    - rewrite IH. replace (S (a + size g) + width first) with (a + (S (size g) + width first))
        by lia. tauto.
  Qed.

  (** Where one gap of a layout lies. *)
  Lemma layout_gap h before g after : layout h (before ++ g :: after) ->
    gap_at h (width before) g /\ width before + size g < n.
  Proof.
    intros [row total]. apply gaps_at_app in row. rewrite width_app in total. cbn in total.
    split; [apply row | lia].
  Qed.

  (** The seat of a move is empty. *)
  Lemma move_is_empty h before m after : layout h (before ++ whole m :: after) ->
    empty h (seat_of before m) = true.
  Proof. intros [G _]%layout_gap. apply (empty_seats _ _ _ G). cbn. lia. Qed.

  (** Every empty seat is the seat of a move. *)
  Lemma empty_is_move h gaps s : layout h gaps -> s < n -> empty h s = true ->
    exists before m after, gaps = before ++ whole m :: after /\ s = seat_of before m.
  Proof.
    intros [row total] (i & inside & ->)%(seat_has_position n d o origin_is_seat) is_empty.
    enough (forall a, gaps_at h a gaps -> a <= i < a + width gaps -> exists before m after,
      gaps = before ++ whole m :: after /\ i = S (a + width before + on_left m)) as found.
    { destruct (found 0 row) as (before & m & after & ? & ->); [lia |].
      now exists before, m, after. }
    clear row total. induction gaps as [| [l k r] gaps IH]; cbn; [lia |]. intros a [G rest] ?.
    assert (i <> a) by (intros ->; rewrite (left_diner _ _ _ G) in is_empty; discriminate).
    destruct (le_lt_dec i (a + k)).
    - exists [], (Move l (i - a - 1) (a + k - i) r), gaps. unfold whole. cbn.
      split; [do 2 f_equal |]; lia.
    - destruct (IH _ rest) as (before & m & after & -> & ?); [lia |].
      exists (Gap l k r :: before), m, after. split; [reflexivity | cbn; lia].
  Qed.

  Section OneDiner.
    (** A diner who prefers side [hand], as drawn, sits at position x + 1. The napkins on both sides
        of that seat are as move [m] says. *)
    Context (h : history) (x : nat) (m : move) (hand : side) (inside : S x < n).
    Context (on_the_left : on_table h (napkin_at x) = has_left m).
    Context (on_the_right : on_table h (napkin_at (S x)) = has_right m).
    Notation later := (sit n h (position (S x)) (facing d hand)).

    (** The napkin that the diner takes. *)
    Lemma diner_takes : later =
      {| seat := position (S x); prefers := facing d hand;
         took := if takes_left m hand then Some (napkin_at x)
                 else if takes_right m hand then Some (napkin_at (S x)) else None |} :: h.
    Proof.
      unfold sit. do 2 f_equal. pose proof (napkin_before n d o origin_is_seat x) as shared.
      unfold takes_left, takes_right. rewrite <- on_the_left, <- on_the_right, <- shared.
      unfold napkin_after.
      destruct d, hand; cbn [facing other find]; now repeat destruct (on_table h _).
    Qed.

    (** The diner adds the move's loss to the count. *)
    Lemma napkinless_later : napkinless later = loss m + napkinless h.
    Proof.
      rewrite diner_takes. unfold loss, takes_left, takes_right.
      now destruct (has_left m), (has_right m), hand.
    Qed.

    (** Only the diner's seat changes. *)
    Lemma empty_later i : i <= n ->
      empty later (position i) = if i =? S x then false else empty h (position i).
    Proof.
      intro. rewrite empty_after_sit.
      destruct (Nat.eqb_spec i (S x)) as [-> |]; [now rewrite Nat.eqb_refl |].
      pose proof (same_position n d o origin_is_seat (S x) i).
      destruct (Nat.eqb_spec (position (S x)) (position i)); [lia | reflexivity].
    Qed.

    (** Only the napkins beside the diner can go. *)
    Lemma on_table_later i : i < n -> on_table later (napkin_at i) =
      negb (if x =? i then takes_left m hand else if S x =? i then takes_right m hand else false)
      && on_table h (napkin_at i).
    Proof.
      intro. rewrite diner_takes. unfold on_table. cbn [existsb took]. rewrite negb_orb.
      do 2 f_equal. unfold takes_left, takes_right.
      destruct (has_left m), (has_right m), hand; cbn [andb negb];
        rewrite ?same_napkin by lia;
        destruct (Nat.eqb_spec x i), (Nat.eqb_spec (S x) i); reflexivity || lia.
    Qed.

    (** Decides each comparison of positions that the last two lemmas leave in the goal. *)
    Ltac look_later :=
      rewrite ?empty_later, ?on_table_later by lia;
      repeat match goal with |- context [?i =? ?j] => destruct (Nat.eqb_spec i j); try lia end;
      cbn [negb andb].

    (** The gaps on either side of the diner's gap are untouched. *)
    Lemma other_gaps_stay gaps : forall a, a + width gaps <= n -> a + width gaps <= x \/ S x < a ->
      gaps_at h a gaps -> gaps_at later a gaps.
    Proof.
      induction gaps as [| g gaps IH]; cbn [gaps_at width]; [easy |]. intros a ? ? [[] rest].
      split; [| apply IH; assumption || lia]. split; intros; look_later; auto.
    Qed.

    (** The diner's own gap becomes the move's two parts. *)
    Lemma own_gap_splits a : x = a + on_left m -> S x + on_right m < n -> gap_at h a (whole m) ->
      gap_at later a (left_part m hand) /\ gap_at later (S x) (right_part m hand).
    Proof.
      intros at_x ? [first final seats middle left_is right_is].
      cbn [whole size left_end right_end] in *.
      replace (a + S (on_left m + on_right m)) with (S x + on_right m) in * by lia.
      split; split; cbn [left_part right_part size left_end right_end]; intros; look_later;
        rewrite ?middle, ?seats, ?andb_true_r by lia; auto with arith.
    Qed.
  End OneDiner.

  (** A diner in the seat of move [m] replaces its gap with its two parts, and adds its loss. *)
  Lemma sit_splits_gap h before m after hand : layout h (before ++ whole m :: after) ->
    let later := sit n h (seat_of before m) (facing d hand) in
    layout later (before ++ left_part m hand :: right_part m hand :: after) /\
    napkinless later = loss m + napkinless h.
  Proof.
    intros [(first & G & rest)%gaps_at_app total]. rewrite width_app in total.
    cbn [width whole size Nat.add] in *. unfold seat_of. set (x := width before + on_left m).
    assert (inside : S x < n) by lia.
    assert (L : on_table h (napkin_at x) = has_left m).
    { unfold has_left. destruct (Nat.ltb_spec 0 (on_left m)).
      - apply (middle_napkins _ _ _ G). cbn. lia.
      - replace x with (width before) by lia. apply (left_napkin _ _ _ G). cbn. lia. }
    assert (R : on_table h (napkin_at (S x)) = has_right m).
    { unfold has_right. destruct (Nat.ltb_spec 0 (on_right m)).
      - apply (middle_napkins _ _ _ G). cbn. lia.
      - replace (S x) with (width before + size (whole m)) by (cbn; lia).
        apply (right_napkin _ _ _ G). cbn. lia. }
    destruct (own_gap_splits h x m hand inside L R (width before)); [lia.. | exact G |].
    split; [split | now apply napkinless_later]; [| rewrite width_app; cbn; lia].
    apply gaps_at_app. split; [apply other_gaps_stay with (m := m); assumption || lia |].
    do 2 (split; [assumption |]). cbn [size left_part right_part].
    replace (S (S _ + on_right m)) with (S (width before + S (on_left m + on_right m))) by lia.
    apply other_gaps_stay with (m := m); assumption || lia.
  Qed.

  (** The first diner leaves one gap, and has a napkin. *)
  Lemma first_layout hand : layout (sit n [] o (facing d hand)) [first_gap n hand].
  Proof.
    assert (taken : napkin n (facing d hand) o =
      napkin_at match hand with Left => n - 1 | Right => 0 end).
    { destruct hand; [| now destruct d]. rewrite <- napkin_before by assumption.
      replace (S (n - 1)) with n by lia. rewrite full_turn by assumption. now destruct d. }
    assert (size (first_gap n hand) = n - 1) as sized by now destruct hand.
    split; [| cbn; lia]. split; [| exact I].
    split; rewrite ?sized, ?Nat.add_0_l; intros; rewrite ?empty_after_sit.
    4-6: unfold on_table; cbn [sit existsb took find on_table negb];
      rewrite taken, same_napkin by (destruct hand; lia); destruct hand;
      match goal with |- context [?i =? ?j] => destruct (Nat.eqb_spec i j) end; reflexivity || lia.
    - cbn. now rewrite Nat.eqb_refl.
    - replace (S (n - 1)) with n by lia. rewrite full_turn by assumption. cbn.
      now rewrite Nat.eqb_refl.
    - destruct (Nat.eqb_spec o (position i)) as [same |]; [| reflexivity].
      apply (same_position n d o origin_is_seat 0 i) in same; lia.
  Qed.
End Layout.
