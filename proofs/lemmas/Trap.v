(** The mean of Algorithm W, by the potential lemma. The table is drawn with the primary direction
    as the right. Until step W4, only the last gap has more than one seat. That gap ends at the
    first diner, who took the napkin on the other side, so the gap has a napkin at its right end. *)
From Coq Require Import Lia Lqa Qpower.
From Napkins Require Import Algorithms Rationals Stepwise Circle Gaps Layout Potential Leftmost.

Section Formula.
  Local Open Scope Q_scope.

  (** The k-th power of -1/2. *)
  Definition alternating (k : nat) : Q := (- (1 / 2)) ^ Z.of_nat k.

  (** Each power of -1/2 from the one before. *)
  Lemma alternating_S k : alternating (S k) == (-1 # 2) * alternating k.
  Proof. unfold alternating. now rewrite Nat2Z.inj_succ, <- Z.add_1_l, Qpower_plus. Qed.

  (** The mean of a gap under Algorithm W. A gap of two or more seats is the last gap. *)
  Definition trap_potential (g : gap) : Q :=
    match size g with
    | 0%nat => 0
    | 1%nat => if left_end g || right_end g then 0 else 1
    | k => if left_end g then (1 # 6) * k - (5 # 18) - (2 # 9) * alternating k
           else (1 # 6) * k + (1 # 18) + (4 # 9) * alternating k
    end.

  (** Step W2 takes the second seat of the last gap, step W3 its first seat, and step W4 the only
      seat of a gap. Each of these moves keeps the potential. *)
  Lemma trap_yield m :
    (exists k, m = Move false 1 k true \/ m = Move true 0 (S k) true) \/ size (whole m) = 1%nat ->
    yield (1 # 2) trap_potential m == trap_potential (whole m).
  Proof.
    intros [[k [-> | ->]] | single].
    1-2: destruct k as [| [| k]]; unfold_move;
      cbn [trap_potential size left_end right_end Nat.add orb];
      rewrite ?alternating_S; change (alternating 0) with 1; to_Q; lra.
    now destruct m as [[] [|] [|] []].
  Qed.
End Formula.

(** A gap is short if it has at most one seat. *)
Definition short (g : gap) : Prop := size g <= 1.

Section Play.
  Context (n : nat) (seated : 0 < n) (d : side).

  (** Either all gaps are short, or all but the last are. In that case the previous diner sits at
      the left end of the last gap, and took its napkin if that diner prefers direction [d]. *)
  Definition trap_invariant (h : history) (gaps : list gap) : Prop :=
    exists previous earlier, h = previous :: earlier /\ (forall x, prefers (last h x) = d) /\
      (Forall short gaps \/
       exists before k, gaps = before ++ [Gap (negb (same (prefers previous) d)) k true] /\
         Forall short before /\ seat previous = walk n d 0 (width before)).

  Notation good := (good_move (1 # 2) n (trap_setting n) d 0 Exactly trap_potential trap_invariant).

  (** If all gaps are short, then no two neighbouring seats are empty. *)
  Lemma no_room h gaps s : layout n d 0 h gaps -> Forall short gaps ->
    empty h (next n d s) && empty h (next n d (next n d s)) = false.
  Proof.
    intros laid all_short. destruct (empty h (next n d s)) eqn:is_empty; [| reflexivity].
    apply (empty_is_move n d 0 seated h gaps) in is_empty as (before & m & after & -> & ->);
      [| assumption | destruct d; apply Nat.mod_upper_bound; lia].
    apply layout_gap in laid as [G _]; [| assumption]. apply Forall_elt in all_short.
    rewrite <- (right_diner _ _ _ _ _ _ G). unfold seat_of, short in *. rewrite walk_next.
    cbn [andb whole size] in *. do 2 f_equal. lia.
  Qed.

  (** Step W4 fills a gap of one seat. *)
  Lemma springing previous earlier gaps : let h := previous :: earlier in
    layout n d 0 h gaps -> (forall x, prefers (last h x) = d) -> Forall short gaps ->
    0 < seats gaps -> good h gaps.
  Proof.
    intros h laid primary all_short open.
    pose proof (no_room h gaps (seat previous) laid all_short) as check_fails.
    destruct (leftmost_gap n d h gaps laid open) as (before & l & k & r & after & -> & edge & _).
    apply Forall_app in all_short as [? [single ?]%Forall_cons_iff].
    assert (k = 0) as -> by (unfold short in single; cbn in single; lia).
    exists before, (Move l 0 0 r), after. repeat split.
    - unfold seat_of. cbn [on_left]. rewrite Nat.add_0_r, <- edge. unfold trap_setting, h at 1.
      now rewrite primary, check_fails.
    - destruct d; apply trap_yield; now right.
    - intro hand. eexists _, h. split; [reflexivity |]. split; [exact primary | left].
      apply Forall_app. repeat constructor; assumption.
  Qed.

  (** Steps W2 and W3 seat a diner in the last gap, and leave a short gap on the diner's left. *)
  Lemma setting previous earlier before k : let h := previous :: earlier in
    let gaps := before ++ [Gap (negb (same (prefers previous) d)) (2 + k) true] in
    layout n d 0 h gaps -> (forall x, prefers (last h x) = d) -> Forall short before ->
    seat previous = walk n d 0 (width before) -> good h gaps.
  Proof.
    intros h gaps laid primary all_short sits.
    apply layout_gap in laid as [[_ _ empties _ _ _] _]; [| assumption].
    set (m := if same (prefers previous) d then Move false 1 k true else Move true 0 (S k) true).
    assert (chosen : trap_setting n h = seat_of n d 0 before m).
    { unfold trap_setting, h at 1, seat_of, m.
      rewrite primary, sits, !walk_next, !empties by (cbn; lia).
      destruct (same _ _); cbn [andb on_left]; f_equal; lia. }
    exists before, m, []. repeat split; [subst gaps m; now destruct (same _ _) | exact chosen | |].
    - subst m. destruct (same _ _), d; apply trap_yield; eauto.
    - intro hand. eexists _, h. split; [reflexivity |]. split; [exact primary | right].
      exists (before ++ [left_part m hand]), (on_right m). cbn [prefers seat]. repeat split.
      + rewrite <- app_assoc. subst m. now destruct (same (prefers previous) d), d, hand, k.
      + apply Forall_app. split; [assumption |]. subst m. destruct (same _ _); repeat constructor.
      + rewrite chosen, width_app. unfold seat_of. f_equal. cbn. lia.
  Qed.

  (** Every move of Algorithm W is of one of those two kinds. *)
  Lemma trap_moves h gaps :
    layout n d 0 h gaps -> trap_invariant h gaps -> 0 < seats gaps -> good h gaps.
  Proof.
    intros laid (previous & earlier & -> & primary & [? | (before & k & -> & ? & ?)]) open.
    - now apply springing.
    - destruct k as [| [| k]]; [| | now apply setting];
        apply springing; try apply Forall_app; repeat constructor; assumption || apply laid.
  Qed.
End Play.

(** Algorithm W is legal, and its mean is the potential of the first gap. *)
Lemma trap_mean n : 0 < n -> legal n (trap_setting n) /\
  (mean (1 / 2) n (trap_setting n) == trap_potential (first_gap n Right))%Q.
Proof.
  intro seated. assert (0 <= 1 # 2 <= 1)%Q as fair by lra.
  destruct (whole_table (1 # 2) n (trap_setting n) Exactly
    (fun _ => trap_potential (first_gap n Right)) fair seated) as [is_legal value].
  - intro d. replace d with (facing d Right) by now destruct d.
    apply after_first_diner with (invariant := trap_invariant n d); try assumption.
    + intros g none. unfold trap_potential. now rewrite none.
    + now apply trap_moves.
    + eexists _, []. split; [reflexivity |]. split; [now destruct d | right].
      exists [], (n - 1). now destruct d.
  - split; [exact is_legal |]. cbn [is] in value. change (1 / 2)%Q with (1 # 2)%Q. lra.
Qed.

Local Open Scope Q_scope.

(** The closed form of that mean. *)
Lemma trap_closed_form n : (3 <= n)%nat ->
  mean (1 / 2) n (trap_setting n) == (3 * n - 2 - 16 * alternating n) / 18.
Proof.
  intro. destruct (trap_mean n) as [_ ->]; [lia |]. do 3 (destruct n; [lia |]).
  cbn [trap_potential first_gap size left_end Nat.sub]. rewrite !alternating_S. to_Q. field.
Qed.

(** The closed form as Proposition 4 writes it. *)
Lemma trap_paper_form (n : nat) : let z := Z.of_nat n in
  mean (1 / 2) (n + 3) (trap_setting (n + 3)) ==
  ((3 * n + 7) * 2 ^ (z - 1) + (-1) ^ z) / (9 * 2 ^ z).
Proof.
  intro z. rewrite trap_closed_form, Nat.add_comm by lia. cbn [Nat.add].
  rewrite !alternating_S. unfold alternating, Z.sub. fold z. change (- (1 / 2)) with (-1 * / 2).
  rewrite Qmult_power, Qinv_power, Qpower_plus by easy. change (2 ^ (- (1))) with (1 # 2).
  to_Q. field. now apply Qpower_not_0.
Qed.

(** From 4 seats on, the mean is less than n/6. *)
Lemma trap_below_a_sixth n : (4 <= n)%nat -> mean (1 / 2) n (trap_setting n) < (1 # 6) * n.
Proof.
  intro large. rewrite trap_closed_form by lia.
  assert (-1 # 16 <= alternating n <= 1 # 16).
  { induction large; [now split | rewrite alternating_S; lra]. }
  apply Qlt_shift_div_r; lra.
Qed.
