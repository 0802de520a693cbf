(** E(n)/n is low at 21, 42, 84, ... and high at 27, 54, 108, ..., for the sequence [E] of
    Proposition 5. The differences of [E] stay in a narrow range, so E(2m) is close to 2E(m). *)
From Coq Require Import Lia Lqa.
From Napkins Require Import Table Rationals Recurrence.
Local Open Scope Q_scope.

(** The differences of [E]. *)
Definition D (n : nat) : Q := E n - E (n - 1).

(** Each difference is the average of two earlier ones. *)
Lemma D_averages n : (6 <= n)%nat -> 2 * D n == D (n - 1) + D (n / 2 + 1).
Proof.
  intro. unfold D. replace (n / 2 + 1 - 1)%nat with (n / 2)%nat by lia.
  pose proof (recurrence n (n - 1) ((n + 1) / 2) (n / 2 + 1) ltac:(halves)).
  pose proof (recurrence (n - 1) (n - 1 - 1) (n / 2) ((n + 1) / 2) ltac:(halves)).
  lra.
Qed.

(** Bounds on the differences at the sizes from 14 to 26. *)
Definition least : Q := 156585 # 1000000.
Definition most : Q := 204454 # 1000000.

(** So the range of the differences at the 13 sizes from 14 to 26 holds all later ones. *)
Lemma D_range n : (14 <= n)%nat -> least <= D n <= most.
Proof.
  induction n as [n IH] using lt_wf_ind. intro. destruct (le_lt_dec 27 n).
  - assert (least <= D (n - 1) <= most) by (apply IH; lia).
    assert (least <= D (n / 2 + 1) <= most) by (apply IH; halves).
    pose proof (D_averages n ltac:(lia)). lra.
  - assert (known : Forall (fun i => least <= D i <= most) (seq 14 13)) by each_size.
    rewrite Forall_forall in known. apply known, in_seq. lia.
Qed.

(** The width of that range. *)
Definition delta : Q := most - least.

(** Doubling the size doubles [E], to within [delta]. *)
Lemma doubling m : (14 <= m)%nat -> 2 * E m - delta <= E (m + m) <= 2 * E m + delta.
Proof.
  intro. pose proof (recurrence (m + m) (m + m - 1) m (m + 1) ltac:(halves)).
  pose proof (D_range (m + 1) ltac:(lia)). pose proof (D_range (m + m) ltac:(lia)).
  unfold D, delta in *. replace (m + 1 - 1)%nat with m in * by lia. lra.
Qed.

(** What holds at [m], and is kept by doubling, holds at ever larger sizes. *)
Lemma recurs (P : nat -> Prop) m : (14 <= m)%nat -> P m ->
  (forall n, (14 <= n)%nat -> P n -> P (n + n)%nat) -> forall N, exists n, (N + 14 <= n)%nat /\ P n.
Proof.
  intros ? ? kept. induction N as [| N (n & ? & ?)]; [exists m; auto |].
  exists (n + n)%nat. split; [| apply kept; auto]; lia.
Qed.

(** Doubling never raises (E(n) + delta)/n, which is low at 21. *)
Lemma often_low N : exists n, (N < n)%nat /\ E n / n <= 0.17942.
Proof.
  destruct (recurs (fun n => E n + delta <= 0.17942 * n) 21) with (N := N) as (n & ? & ?).
  - lia.
  - vm_compute. discriminate.
  - intros n H ?. pose proof (doubling n H). rewrite Q_of_add. lra.
  - exists n. split; [lia |]. apply Qle_shift_div_r; [apply Q_of_positive; lia |].
    unfold delta, most, least in *. lra.
Qed.

(** Doubling never lowers (E(n) - delta)/n, which is high at 27. *)
Lemma often_high N : exists n, (N < n)%nat /\ 0.17950 <= E n / n.
Proof.
  destruct (recurs (fun n => 0.17950 * n <= E n - delta) 27) with (N := N) as (n & ? & ?).
  - lia.
  - vm_compute. discriminate.
  - intros n H ?. pose proof (doubling n H). rewrite Q_of_add. lra.
  - exists n. split; [lia |]. apply Qle_shift_div_l; [apply Q_of_positive; lia |].
    unfold delta, most, least in *. lra.
Qed.
