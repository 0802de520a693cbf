(** No strategy passes the rate of Mass.v, and one comes within 1 of it at every table. Both are the
    potential lemma, with the potentials of that file. *)
From Coq Require Import Lia Lqa.
From Napkins Require Import Algorithms Rationals Stepwise Circle Gaps Layout Potential Leftmost.
From Napkins Require Import Mass.

(** The strategy makes [best_move] in the leftmost gap. It looks only at which seats are empty and
    which napkins are on the table. *)
Definition best_strategy (n : nat) : strategy := fun h =>
  match h with
  | [] => 0
  | _ :: _ =>
      let edge := first_empty n Right h in
      let k := run n Right (empty h) edge n - 1 in
      let r := on_table h (napkin n Right (walk n Right edge k)) in
      walk n Right edge (if r then k else k - 2)
  end.

(** The strategy's seat is that of a best move. *)
Lemma best_choice n h gaps : 0 < n -> h <> [] -> layout n Right 0 h gaps -> 0 < seats gaps ->
  exists before l k r after, gaps = before ++ whole (best_move l k r) :: after /\
    best_strategy n h = seat_of n Right 0 before (best_move l k r).
Proof.
  intros seated started laid open.
  destruct (leftmost_gap _ _ _ _ laid open) as (before & l & k & r & after & -> & edge & measured).
  exists before, l, k, r, after. rewrite best_move_whole. split; [reflexivity |].
  apply layout_gap in laid as [[_ _ _ _ _ far] _]; [| assumption].
  destruct h; [easy |]. unfold best_strategy. rewrite measured, edge, !walk_add.
  replace (S k - 1) with k by lia. rewrite (Nat.add_succ_comm _ k).
  unfold napkin_after in far. cbn [size right_end] in far. rewrite far by lia. now destruct r.
Qed.

Local Open Scope Q_scope.

Section Bounds.
  Context (p : Q) (p_range : 0 < p <= 1 / 2) (n : nat).

  (** The range of [p], as the potential lemma asks for it. *)
  Lemma p_is_chance : 0 <= p <= 1.
  Proof. change (1 / 2) with (1 # 2) in p_range. lra. Qed.

  (** A gap with no seats has no potential. *)
  Lemma no_seats slack g : size g = 0%nat -> mass_potential p slack g == 0.
  Proof. unfold mass_potential. now intros ->. Qed.

  (** The upper bound. The invariant says only that the strategy goes on playing legally, so that
      its seat is the seat of some move. *)
  Lemma upper_bound choose : legal n choose -> mean p n choose <= n * rate p.
  Proof.
    intros is_legal%legal_stepwise. destruct n as [| k]; [cbn; to_Q; lra |].
    destruct is_legal as [[first _] rest].
    eapply Qle_trans; [| apply (first_potential p p_range); lia].
    apply (whole_table p (S k) choose AtMost (fun hand => mass_potential p 0 (first_gap (S k) hand))
      p_is_chance first).
    intro hand. apply after_first_diner
      with (d := Right) (invariant := fun h gaps => legal_from (S k) choose (seats gaps) h);
      [exact p_is_chance | exact first | apply no_seats | |].
    - intros h gaps laid holds open. destruct (seats gaps) as [| j] eqn:count; [lia |].
      destruct holds as [[is_seat is_empty] later].
      destruct (empty_is_move _ _ _ first _ _ _ laid is_seat is_empty)
        as (before & m & after & -> & chosen).
      exists before, m, after. repeat split; [exact chosen | now apply no_move_gains |].
      intro. replace (seats _) with j; [apply later |]. rewrite seats_app in *. cbn in *. lia.
    - replace (seats _) with k by (destruct hand; cbn; lia). apply rest.
  Qed.

  (** The lower bound. The invariant says only that the first diner has sat down. *)
  Lemma lower_bound : legal n (best_strategy n) /\ n * rate p - 1 <= mean p n (best_strategy n).
  Proof.
    destruct (Nat.eq_0_gt_0_cases n) as [-> | seated]; [split; [easy | cbn; to_Q; lra] |].
    destruct (whole_table p n (best_strategy n) AtLeast
      (fun hand => mass_potential p 1 (first_gap n hand)) p_is_chance seated) as [is_legal value].
    - intro hand. apply after_first_diner with (d := Right) (invariant := fun h _ => h <> []);
        [exact p_is_chance | exact seated | apply no_seats | | discriminate].
      intros h gaps laid started open.
      destruct (best_choice n h gaps seated started laid open)
        as (before & l & k & r & after & ? & ?).
      exists before, (best_move l k r), after. repeat split; try easy. now apply best_move_keeps.
    - split; [exact is_legal |]. eapply Qle_trans; [| exact value]. now apply first_potential.
  Qed.
End Bounds.

(** For fair diners the rate is 3/16. *)
Lemma fair_bounds (n : nat) :
  (forall choose, legal n choose -> mean (1 / 2) n choose <= 3 * n / 16) /\
  (exists choose, legal n choose /\ 3 * n / 16 - 1 <= mean (1 / 2) n choose).
Proof.
  assert (fair : 0 < 1 / 2 <= 1 / 2) by easy.
  assert (value : 3 * n / 16 == n * rate (1 / 2)) by (unfold rate; field).
  split; [intro | exists (best_strategy n)]; rewrite value;
    [now apply upper_bound | now apply lower_bound].
Qed.
