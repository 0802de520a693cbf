(** The mean of Algorithm S is the sequence [E] of Recurrence.v, by the potential lemma. Every gap
    but the one in which the next diner sits is inner: it has a napkin at neither end. *)
From Coq Require Import Lia Lqa.
From Napkins Require Import Algorithms Rationals Stepwise Circle Gaps Layout Potential Leftmost.
From Napkins Require Import Recurrence.

(** A gap with no seats counts as inner. *)
Definition inner (g : gap) : Prop := size g = 0 \/ left_end g = false /\ right_end g = false.

(** The moves that Algorithm S makes: beside the one napkin at an end of a gap, or in the middle of
    an inner gap. *)
Inductive shuns : move -> Prop :=
| at_left_end k : shuns (Move true 0 k false)
| at_right_end k : shuns (Move false k 0 true)
| in_middle a b : a <= b <= S a -> shuns (Move false a b false).

(** The mean of a gap under Algorithm S. These are the paper's R and I, in terms of its E. *)
Definition shun_potential (g : gap) : Q :=
  if left_end g || right_end g then E (S (size g)) else (2 * E (S (S (size g))) - E (S (size g)))%Q.

(** Each move of Algorithm S keeps the potential. *)
Lemma shun_yield m : shuns m -> (yield (1 # 2) shun_potential m == shun_potential (whole m))%Q.
Proof.
  intros [[| k] | [| k] | [| a] [| b] ?]; try lia; try reflexivity.
  3: now replace b with 0 by lia.
  all: unfold_move; unfold shun_potential; cbn [size left_end right_end orb Nat.add]; to_Q.
  - change (E 1) with 0%Q. lra.
  - change (E 1) with 0%Q. rewrite Nat.add_0_r. lra.
  - rewrite (recurrence (4 + (a + S b)) (3 + (a + S b)) (3 + a) (3 + b)) by halves.
    cbn [Nat.add]. lra.
Qed.

Section Play.
  Context (n : nat) (seated : 0 < n).
  Notation seat_of := (seat_of n Right 0).

  (** What holds when step S1 checks the seat [behind] the previous diner. Either that seat is full
      and all gaps are inner, or it is the seat of a move of S and all other gaps are inner. *)
  Inductive before_check (h : history) (behind : nat) : list gap -> Prop :=
  | must_reset gaps : empty h behind = false -> Forall inner gaps -> before_check h behind gaps
  | may_shun before m after : behind = seat_of before m -> shuns m ->
      Forall inner before -> Forall inner after ->
      before_check h behind (before ++ whole m :: after).

  (** The invariant says so of the seat that step S1 will check next. *)
  Definition shun_invariant (h : history) (gaps : list gap) : Prop :=
    match h with
    | [] => False
    | previous :: _ => before_check h (next n (other (prefers previous)) (seat previous)) gaps
    end.

  (** Steps S2 and S3 both make a move of S, while all other gaps are inner. *)
  Lemma shun_choice h gaps : layout n Right 0 h gaps -> shun_invariant h gaps -> 0 < seats gaps ->
    exists before m after, gaps = before ++ whole m :: after /\ shunning n h = seat_of before m /\
      shuns m /\ Forall inner before /\ Forall inner after.
  Proof.
    intros laid holds open. destruct h as [| previous earlier]; [easy |]. unfold shunning.
    destruct holds as [gaps -> all_inner | before m after -> ? ? ?].
    - destruct (leftmost_gap _ _ _ _ laid open) as (before & l & k & r & after & -> & edge & ->).
      apply Forall_app in all_inner as [? [[? | [L R]] ?]%Forall_cons_iff]; [easy |].
      cbn in L, R. subst l r. exists before, (Move false (k / 2) (k - k / 2) false), after.
      repeat split; try assumption.
      + unfold whole. cbn [far_left far_right on_left on_right]. do 3 f_equal. halves.
      + rewrite edge, walk_add. unfold Layout.seat_of. cbn [on_left]. f_equal. halves.
      + constructor. halves.
    - exists before, m, after. now rewrite (move_is_empty _ _ _ seated _ _ _ _ laid).
  Qed.

  (** Such a move keeps the invariant. The part that the diner reaches towards is inner. The other
      part has no seats, or else its nearest seat is the next move. *)
  Lemma shun_kept h before m after hand : layout n Right 0 h (before ++ whole m :: after) ->
    shuns m -> Forall inner before -> Forall inner after ->
    shun_invariant (sit n h (seat_of before m) hand)
                   (before ++ left_part m hand :: right_part m hand :: after).
  Proof.
    intros [[first final _ _ _ _] _]%layout_gap is_shun ? ?; [| assumption].
    set (later := sit _ _ _ _).
    change (before_check later (next n (other hand) (seat_of before m))
      (before ++ left_part m hand :: right_part m hand :: after)).
    assert (stays : forall s, empty h s = false -> empty later s = false).
    { intros s full. unfold later. now rewrite empty_after_sit, full, andb_false_r. }
    unfold Layout.seat_of. destruct hand.
    - assert (inner (left_part m Left)) by (destruct is_shun as [| [|] | [|]]; cbv; auto).
      cbn [other]. rewrite walk_next. destruct (on_right m) as [| k] eqn:seats_right.
      + apply must_reset; [apply stays; rewrite <- final; do 2 f_equal; cbn; lia |].
        apply Forall_app. repeat (split || apply Forall_cons); unfold inner; auto.
      + set (m' := Move (negb (takes_right m Left)) 0 k (far_right m)).
        replace (right_part m Left) with (whole m') by (unfold right_part; now rewrite seats_right).
        change (?a ++ ?x :: ?rest) with (a ++ [x] ++ rest). rewrite app_assoc.
        apply may_shun; [| | apply Forall_app; auto | assumption].
        * unfold Layout.seat_of. rewrite width_app. f_equal. cbn. lia.
        * destruct is_shun as [| | [|] b]; cbn in seats_right; subst; try easy; constructor. lia.
    - assert (inner (right_part m Right)) by (destruct is_shun as [[|] | | ? [|]]; cbv; auto).
      rewrite step_back by assumption. destruct (on_left m) as [| k] eqn:seats_left.
      + apply must_reset; [apply stays; now rewrite Nat.add_0_r |].
        apply Forall_app. repeat (split || apply Forall_cons); unfold inner; auto.
      + set (m' := Move (far_left m) k 0 (negb (takes_left m Right))).
        replace (left_part m Right) with (whole m')
          by (unfold left_part; now rewrite seats_left, (plus_n_O k)).
        apply may_shun; auto.
        * unfold Layout.seat_of. f_equal. cbn. lia.
        * destruct is_shun as [| | a [|]]; cbn in seats_left; subst; try lia; constructor.
  Qed.

  (** The invariant holds after the first diner. *)
  Lemma shun_start hand : shun_invariant (sit n [] 0 hand) [first_gap n hand].
  Proof.
    destruct (Nat.eq_dec n 1) as [one |].
    { apply must_reset; rewrite one; destruct hand; repeat constructor. }
    unfold first_gap. destruct hand.
    - replace (n - 1) with (S (0 + (n - 2))) by lia.
      apply (may_shun _ _ [] (Move true 0 (n - 2) false) []); constructor.
    - replace (n - 1) with (S (n - 2 + 0)) by lia.
      apply (may_shun _ _ [] (Move false (n - 2) 0 true) []); try constructor.
      unfold Layout.seat_of. rewrite <- (step_back n Right 0 seated). cbn [width on_left].
      replace (S (S (0 + (n - 2)))) with n by lia. now rewrite full_turn.
  Qed.
End Play.

(** Algorithm S is legal, and its mean is [E]. *)
Lemma shun_mean n : 0 < n -> legal n (shunning n) /\ (mean (1 / 2) n (shunning n) == E n)%Q.
Proof.
  intro seated. assert (0 <= 1 # 2 <= 1)%Q as fair by lra.
  destruct (whole_table (1 # 2) n (shunning n) Exactly
    (fun hand => shun_potential (first_gap n hand)) fair seated) as [is_legal value].
  - intro hand. apply after_first_diner with (d := Right) (invariant := shun_invariant n);
      try assumption; [| | now apply shun_start].
    + now intros [[] [|] []].
    + intros h gaps laid holds open.
      destruct (shun_choice n seated h gaps laid holds open)
        as (before & m & after & -> & chosen & ? & ? & ?).
      exists before, m, after. rewrite chosen. repeat split; [now apply shun_yield |].
      intro. now apply shun_kept.
  - split; [exact is_legal |]. unfold shun_potential in value.
    cbn [is first_gap left_end right_end size orb] in value.
    replace (S (n - 1)) with n in value by lia. change (1 / 2)%Q with (1 # 2)%Q. lra.
Qed.

(** The mean alone, for rewriting. *)
Lemma shun_is_E n : 0 < n -> (mean (1 / 2) n (shunning n) == E n)%Q.
Proof. apply shun_mean. Qed.
