(** Small facts about sums, and about natural numbers as rationals. *)
From Coq Require Import Lia Lqa.
From Napkins Require Import Table.
Local Open Scope Q_scope.

(** A sum of naturals is the same as a rational. *)
Lemma Q_of_add (a b : nat) : Q_of_nat (a + b) = a + b.
Proof. unfold Q_of_nat. rewrite Nat2Z.inj_add. apply inject_Z_plus. Qed.

(** So is a successor. *)
Lemma Q_of_S (a : nat) : Q_of_nat (S a) = 1 + a.
Proof. exact (Q_of_add 1 a). Qed.

(** No natural is negative. *)
Lemma Q_of_nonnegative (a : nat) : 0 <= a.
Proof. unfold Q_of_nat, Qle. cbn. lia. Qed.

(** A positive natural is a positive rational. *)
Lemma Q_of_positive (a : nat) : (0 < a)%nat -> 0 < a.
Proof. unfold Q_of_nat, Qlt. cbn. lia. Qed.

(** Rewrites sums of naturals in the goal as sums of rationals, which [lra] understands. *)
Ltac to_Q := repeat (rewrite Q_of_S || rewrite Q_of_add); change (Q_of_nat 0) with 0.

(** [lia] does not know division, so this tells it about each half in the goal. *)
Ltac halves :=
  repeat match goal with
  | |- context [(?n / 2)%nat] =>
      pose proof (Nat.div_mod n 2 ltac:(lia)); pose proof (Nat.mod_upper_bound n 2 ltac:(lia));
      let h := fresh "half" in set (h := (n / 2)%nat) in *
  end; lia.

(** The first term of a sum. *)
Lemma sum_cons x a : sum (x :: a) = x + sum a.
Proof. reflexivity. Qed.

(** Sums add when lists are joined. *)
Lemma sum_app a b : sum (a ++ b) == sum a + sum b.
Proof. induction a; cbn [app]; rewrite ?sum_cons; change (sum []) with 0; lra. Qed.

(** A common factor comes out of a sum. *)
Lemma sum_scale {A} c (f g : A -> Q) items :
  (forall x, f x == c * g x) -> sum (map f items) == c * sum (map g items).
Proof.
  intro each. induction items as [| x items IH]; cbn [map]; [cbn; ring |].
  rewrite !sum_cons, IH, each. ring.
Qed.
