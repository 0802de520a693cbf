(** Turns the results on the means of Algorithms W and S into results on their shares. *)
From Coq Require Import Lia Lqa Qabs.
From Napkins Require Import Algorithms Rationals Recurrence NoLimit Trap Shun.
Local Open Scope Q_scope.

Notation share choose n := (mean (1 / 2) n (choose n%nat) / Q_of_nat n).

(** The formula of Theorem 1(1). *)
Lemma trap_share n : (3 <= n)%nat ->
  share trap_setting n == (3 * n - 2 - 16 * alternating n) / (18 * n).
Proof.
  intro. rewrite trap_closed_form by assumption. field.
  pose proof (Q_of_positive n ltac:(lia)). lra.
Qed.

(** The bound of Theorem 1(1). *)
Lemma trap_share_below n : (4 <= n)%nat -> share trap_setting n < 1 / 6.
Proof. intro. apply Qlt_shift_div_r; [apply Q_of_positive; lia | now apply trap_below_a_sixth]. Qed.

(** The first bounds of Theorem 1(2). *)
Lemma shun_share_from_3 n : (3 <= n)%nat -> 1 / 6 <= share shunning n <= 3 / 16.
Proof.
  intro. rewrite shun_is_E by lia. pose proof (Q_of_positive n ltac:(lia)).
  split; [apply Qle_shift_div_l | apply Qle_shift_div_r]; assumption || now apply bounds_from_3.
Qed.

(** The second bounds of Theorem 1(2). *)
Lemma shun_share_from_6 n : (6 <= n)%nat -> 0.1769 < share shunning n < 0.1831.
Proof.
  intro large. rewrite shun_is_E by lia.
  pose proof (Q_of_positive n ltac:(lia)). pose proof (bounds_from_6 n large).
  split; [apply Qlt_shift_div_l | apply Qlt_shift_div_r]; lra.
Qed.

(** The mean of W is below n/6, and that of S is not. *)
Lemma shun_above_trap n : (4 <= n)%nat ->
  mean (1 / 2) n (trap_setting n) < mean (1 / 2) n (shunning n).
Proof.
  intro large. rewrite shun_is_E by lia.
  apply (Qlt_le_trans _ _ _ (trap_below_a_sixth n large)), bounds_from_3. lia.
Qed.

(** Past any size, the share of S is low at one table and high at another. *)
Lemma shun_share_swings N : exists m n, (N < m)%nat /\ (N < n)%nat /\
  share shunning m <= 0.17942 /\ 0.17950 <= share shunning n.
Proof.
  destruct (often_low N) as (m & ? & ?), (often_high N) as (n & ? & ?).
  exists m, n. now rewrite !shun_is_E by lia.
Qed.

(** So that share is not a Cauchy sequence. *)
Lemma shun_share_not_cauchy : ~ forall e, 0 < e -> exists N, forall m n,
  (N < m)%nat -> (N < n)%nat -> Qabs (share shunning m - share shunning n) < e.
Proof.
  intro cauchy. destruct (cauchy 0.00001 eq_refl) as [N near].
  destruct (shun_share_swings N) as (m & n & far_m & far_n & ? & ?).
  pose proof (near n m far_n far_m).
  pose proof (Qle_Qabs (share shunning n - share shunning m)). lra.
Qed.
