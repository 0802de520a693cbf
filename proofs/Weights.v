(** Distributions, by playing every preference order at the table. Examples.v compares them with the
    paper's tables, and scripts/test-proofs compares them with the command napkins dist. *)
From Napkins Require Import Table.

(** The weight of a preference order is the product of its diners' weights. *)
Definition weight (on_left on_right : Z) (order : list side) : Z :=
  fold_right Z.mul 1%Z (map (fun d => match d with Left => on_left | Right => on_right end) order).

(** Adds [w] to entry [k] of a list, which grows as far as needed. *)
Fixpoint add_at (k : nat) (w : Z) (totals : list Z) : list Z :=
  match k with
  | 0 => (hd 0 totals + w)%Z :: tl totals
  | S j => hd 0%Z totals :: add_at j w (tl totals)
  end.

(** Entry k is the total weight of the preference orders that leave k diners napkinless. *)
Definition weights (on_left on_right : Z) (n : nat) (choose : strategy) : list Z :=
  fold_left
    (fun totals order =>
       add_at (napkinless (play n choose order)) (weight on_left on_right order) totals)
    (orders n) [].
