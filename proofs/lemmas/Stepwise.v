(** Table.v defines the mean and legality over whole preference orders. This file restates both one
    diner at a time, which suits induction. *)
From Coq Require Import Lia Lqa.
From Napkins Require Import Table Rationals.

Section Stepwise.
  Context (p : Q) (n : nat) (choose : strategy).
  Notation step := (fun h d => sit n h (choose h) d).

  (** The mean number of napkinless diners once [k] more have been seated after history [h]. *)
  Fixpoint mean_from (k : nat) (h : history) : Q :=
    match k with
    | 0 => napkinless h
    | S k => p * mean_from k (sit n h (choose h) Left)
             + (1 - p) * mean_from k (sit n h (choose h) Right)
    end.

  (** The strategy gives each of the next [k] diners an empty seat. *)
  Fixpoint legal_from (k : nat) (h : history) : Prop :=
    match k with
    | 0 => True
    | S k => (choose h < n /\ empty h (choose h) = true) /\
             forall d, legal_from k (sit n h (choose h) d)
    end.

  (** [mean_from] is the sum over the preference orders of the diners to come. *)
  Lemma mean_from_is_sum k : forall h, (mean_from k h ==
    sum (map (fun order => chance p order * napkinless (fold_left step order h)) (orders k)))%Q.
  Proof.
    induction k as [| k IH]; intro h.
    { unfold chance. cbn [mean_from orders map sum fold_right fold_left]. lra. }
    cbn [mean_from orders]. rewrite map_app, sum_app, !map_map, !IH.
    apply Qplus_comp; symmetry; apply sum_scale; intro; symmetry; apply Qmult_assoc.
  Qed.

  (** The mean, one diner at a time. *)
  Lemma mean_stepwise : (mean p n choose == mean_from n [])%Q.
  Proof. symmetry. apply mean_from_is_sum. Qed.

  (** [legal_from] speaks of every history that the next [k] diners can meet. *)
  Lemma legal_from_orders k : forall h, legal_from k h <->
    forall order, length order < k ->
      let later := fold_left step order h in choose later < n /\ empty later (choose later) = true.
  Proof.
    induction k as [| k IH]; intro h; cbn [legal_from]; split; try easy.
    - intros [now later] [| d order] short; [exact now |].
      apply (proj1 (IH _) (later d)). cbn in short. lia.
    - intro all. split; [apply (all []); cbn; lia |].
      intro d. apply IH. intros order short. apply (all (d :: order)). cbn. lia.
  Qed.

  (** Legality, one diner at a time. *)
  Lemma legal_stepwise : legal n choose <-> legal_from n [].
  Proof. symmetry. apply legal_from_orders. Qed.
End Stepwise.
