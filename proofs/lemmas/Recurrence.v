(** The sequence [E] that Proposition 5 defines, and the bounds of the paper's Lemma 6. This file
    does not mention the table: Shun.v proves that [E] is the mean of Algorithm S. *)
From Coq Require Import Lia Lqa.
From Napkins Require Import Table Rationals.
Local Open Scope Q_scope.

(** The recursion is on [fuel], so that Coq can see that it ends. A fuel of [n] is enough. *)
Fixpoint E_with (fuel n : nat) : Q :=
  match fuel, n with
  | O, _ | _, (0 | 1 | 2)%nat => 0
  | _, 3%nat => 1 # 2
  | _, 4%nat => 3 # 4
  | S f, _ => (E_with f (n - 1) + E_with f ((n + 1) / 2) + E_with f ((n + 2) / 2)) * (1 # 2)
  end.
Definition E (n : nat) : Q := E_with n n.

(** One step of the recursion. *)
Lemma E_with_step f n : (5 <= n)%nat ->
  E_with (S f) n = (E_with f (n - 1) + E_with f ((n + 1) / 2) + E_with f ((n + 2) / 2)) * (1 # 2).
Proof. intro. do 5 (destruct n; [lia |]). reflexivity. Qed.

(** The value does not depend on the fuel, if there is enough. *)
Lemma enough_fuel : forall a b n, (n <= a)%nat -> (n <= b)%nat -> E_with a n = E_with b n.
Proof.
  induction a as [| a IH]; intros [| b] n Ha Hb; try (replace n with O by lia; reflexivity).
  destruct (le_lt_dec 5 n).
  - rewrite !E_with_step, !(IH b) by halves. reflexivity.
  - do 5 (destruct n; [reflexivity |]). lia.
Qed.

(** The recurrence, with names for the three smaller sizes so that any form of them fits. *)
Lemma recurrence n a b c : (5 <= n /\ n - 1 = a /\ (n + 1) / 2 = b /\ (n + 2) / 2 = c)%nat ->
  E n == (E a + E b + E c) * (1 # 2).
Proof.
  intros (? & <- & <- & <-). unfold E. rewrite (enough_fuel n (S n)), E_with_step by lia.
  rewrite (enough_fuel n (n - 1)), (enough_fuel n ((n + 1) / 2) ((n + 1) / 2)),
    (enough_fuel n ((n + 2) / 2) ((n + 2) / 2)) by halves.
  reflexivity.
Qed.

(** Proves bounds at each of a few given sizes, by computing. *)
Ltac each_size := repeat (apply Forall_cons; [split; vm_compute; discriminate |]); apply Forall_nil.

(** Lemma 6: bounds on E(n)/n at the k - 1 sizes from k to 2k - 2 hold at all larger sizes. *)
Lemma window k low high : (3 <= k)%nat ->
  Forall (fun i : nat => low * i <= E i <= high * i) (seq k (k - 1)) ->
  forall n, (k <= n)%nat -> low * n <= E n <= high * n.
Proof.
  rewrite Forall_forall. intros ? known n. induction n as [n IH] using lt_wf_ind. intro.
  destruct (le_lt_dec n (2 * k - 2)); [apply known, in_seq; lia |].
  pose proof (IH (n - 1)%nat ltac:(lia) ltac:(lia)).
  pose proof (IH ((n + 1) / 2)%nat ltac:(halves) ltac:(halves)).
  pose proof (IH ((n + 2) / 2)%nat ltac:(halves) ltac:(halves)).
  assert (Q_of_nat n == (1 # 2) * (n - 1 + (n + 1) / 2 + (n + 2) / 2)%nat) as ->.
  { replace (n - 1 + (n + 1) / 2 + (n + 2) / 2)%nat with (n + n)%nat by halves. to_Q. lra. }
  rewrite (recurrence n (n - 1) ((n + 1) / 2) ((n + 2) / 2)), !Q_of_add by lia. lra.
Qed.

(** The bounds that the sizes 3 and 4 give. *)
Lemma bounds_from_3 n : (3 <= n)%nat -> (1 # 6) * n <= E n <= (3 # 16) * n.
Proof. apply window; [lia | each_size]. Qed.

(** The bounds that the sizes 6 to 10 give. *)
Lemma bounds_from_6 n : (6 <= n)%nat -> (453 # 2560) * n <= E n <= (41 # 224) * n.
Proof. apply window; [lia | each_size]. Qed.
