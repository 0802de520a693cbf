(** The theorems. To read them you need only Table.v, which defines the puzzle, and Algorithms.v,
    which defines the paper's two strategies. The proofs rest on the files in the folder lemmas.

    All arithmetic is in the rationals, where == is equality, but for sizes and what is marked %nat.
    Those are natural numbers, whose division rounds down. *)
From Coq Require Import Lia Qabs.
From Napkins Require Import Table Algorithms.
From Napkins Require Recurrence Trap Shun Shares Optimal.
Local Open Scope Q_scope.

(** The paper's two means, for fair diners at a table of [n]. *)
Definition E_W (n : nat) : Q := mean (1 / 2) n (trap_setting n).
Definition E_S (n : nat) : Q := mean (1 / 2) n (shunning n).

(** Algorithms W and S always choose an empty seat. *)
Theorem algorithms_are_legal (n : nat) : legal n (trap_setting n) /\ legal n (shunning n).
Proof. destruct n; [easy |]. split; [apply Trap.trap_mean | apply Shun.shun_mean]; lia. Qed.

(** 1. Trap setting's mean is the formula of Proposition 4. *)
Theorem proposition_4 (n : nat) :
  E_W (n + 3) == ((3 * n + 7) * 2 ^ (Z.of_nat n - 1) + (-1) ^ Z.of_nat n) / (9 * 2 ^ Z.of_nat n).
Proof. unfold E_W. apply Trap.trap_paper_form. Qed.

(** 2. Shunning's mean obeys Proposition 5. The size (n + 2)/2 is the ceiling of (n + 1)/2. *)
Theorem proposition_5 :
  E_S 1 == 0 /\ E_S 2 == 0 /\ E_S 3 == 1 / 2 /\ E_S 4 == 3 / 4 /\
  forall n, (5 <= n)%nat -> E_S n == (E_S (n - 1) + E_S ((n + 1) / 2) + E_S ((n + 2) / 2)) / 2.
Proof.
  unfold E_S. repeat apply conj; intros; rewrite !Shun.shun_is_E by Rationals.halves;
    [reflexivity .. | now apply Recurrence.recurrence].
Qed.

(** 3. Theorem 1, as corrected. The paper has 2 in place of 16, and the sizes 3 and 5 in place of 4
    and 6. Examples.v shows that each of the three corrections is needed. *)
Theorem theorem_1 (n : nat) :
  ((3 <= n)%nat -> E_W n / n == (3 * n - 2 - 16 * (- (1 / 2)) ^ Z.of_nat n) / (18 * n)) /\
  ((4 <= n)%nat -> E_W n / n < 1 / 6) /\
  ((3 <= n)%nat -> 1 / 6 <= E_S n / n <= 3 / 16) /\
  ((6 <= n)%nat -> 0.1769 < E_S n / n < 0.1831).
Proof.
  exact (conj (Shares.trap_share n) (conj (Shares.trap_share_below n)
    (conj (Shares.shun_share_from_3 n) (Shares.shun_share_from_6 n)))).
Qed.

(** So shunning beats trap setting from 4 seats on. *)
Theorem shunning_beats_trap_setting (n : nat) : (4 <= n)%nat -> E_W n < E_S n.
Proof. apply Shares.shun_above_trap. Qed.

(** 4. Shunning's share has no limit. Past any size, it is low at one table and high at another. *)
Theorem shunning_swings (N : nat) :
  exists m n, (N < m)%nat /\ (N < n)%nat /\ E_S m / m <= 0.17942 /\ 0.17950 <= E_S n / n.
Proof. apply Shares.shun_share_swings. Qed.

(** So it is not a Cauchy sequence, and converges to no real number. *)
Theorem shunning_has_no_limit :
  ~ forall e, 0 < e -> exists N, forall m n,
      (N < m)%nat -> (N < n)%nat -> Qabs (E_S m / m - E_S n / n) < e.
Proof. exact Shares.shun_share_not_cauchy. Qed.

(** 5. For fair diners no strategy has a mean above 3n/16, and one comes within 1 of that. *)
Theorem best_for_fair_diners (n : nat) :
  (forall choose, legal n choose -> mean (1 / 2) n choose <= 3 * n / 16) /\
  (exists choose, legal n choose /\ 3 * n / 16 - 1 <= mean (1 / 2) n choose).
Proof. apply Optimal.fair_bounds. Qed.

(** 6. The same for diners who prefer the left with any rational chance 0 < p <= 1/2. *)
Theorem best_for_biased_diners (p : Q) (n : nat) : 0 < p <= 1 / 2 ->
  let q := 1 - p in
  let bound := n * (p * q * (1 + p) / (1 + 2 * p)) in
  (forall choose, legal n choose -> mean p n choose <= bound) /\
  (exists choose, legal n choose /\ bound - 1 <= mean p n choose).
Proof.
  split; [now apply Optimal.upper_bound | eexists; now apply Optimal.lower_bound].
Qed.
