(** The search of Algorithms.v for the first empty seat finds the first gap that has a seat. *)
From Coq Require Import Lia.
From Napkins Require Import Algorithms Circle Gaps Layout.

(** [run] counts the seats up to the first that fails the test. *)
Lemma run_counts n d o test k : forall a limit, k <= limit ->
  (forall i, a <= i < a + k -> test (walk n d o i) = true) -> test (walk n d o (a + k)) = false ->
  run n d test (walk n d o a) limit = k.
Proof.
  induction k as [| k IH]; intros a [| limit] ? pass fail; cbn [run]; try lia.
  - rewrite Nat.add_0_r in fail. now rewrite fail.
  - rewrite pass, walk_next, IH; try lia; [intros; apply pass; lia |].
    now rewrite Nat.add_succ_comm.
Qed.

(** If a row of gaps has a seat, then it has a first gap with a seat, and is full up to that gap. *)
Lemma first_open_gap n d o h gaps : forall a, gaps_at n d o h a gaps -> 0 < seats gaps ->
  exists before g after, gaps = before ++ g :: after /\ 0 < size g /\
    forall i, a <= i <= a + width before -> empty h (walk n d o i) = false.
Proof.
  induction gaps as [| g gaps IH]; cbn [seats gaps_at]; [lia |]. intros a [[first] rest] ?.
  destruct (Nat.eq_dec (size g) 0).
  - destruct (IH _ rest) as (before & open & after & -> & ? & full); [lia |].
    exists (g :: before), open, after. repeat split; [assumption |]. cbn [width]. intros i ?.
    destruct (Nat.eq_dec i a) as [-> |]; [assumption | apply full; lia].
  - exists [], g, gaps. repeat split; [lia |]. cbn [width]. intros i ?. now replace i with a by lia.
Qed.

(** [first_empty] is the first seat of a gap, and [run] then measures that gap. *)
Lemma leftmost_gap n d h gaps : layout n d 0 h gaps -> 0 < seats gaps ->
  exists before l k r after, gaps = before ++ Gap l (S k) r :: after /\
    first_empty n d h = walk n d 0 (S (width before)) /\
    run n d (empty h) (first_empty n d h) n = S k.
Proof.
  intros laid open.
  destruct (first_open_gap _ _ _ _ _ _ (proj1 laid) open)
    as (before & [l [| k] r] & after & -> & some & full); cbn [size] in some; [lia |].
  assert (0 < n) as seated by (rewrite <- (proj2 laid), width_app; cbn; lia).
  apply layout_gap in laid as [[_ final empties _ _ _] ?]; [| assumption]. cbn [size] in *.
  assert (edge : first_empty n d h = walk n d 0 (S (width before))).
  { unfold first_empty. f_equal. apply (run_counts n d 0 _ _ 0); [lia | intros |].
    - now rewrite full by lia.
    - now rewrite empties by lia. }
  exists before, l, k, r, after. repeat split; [exact edge |]. rewrite edge.
  apply run_counts; [lia | intros; apply empties; lia | exact final].
Qed.
