(** The paper's Algorithms W (trap setting) and S (napkin shunning), step by step. Both put the
    first diner in seat 0, which is the paper's seat 1. *)
From Napkins Require Export Table.

(** The seat that is [k] seats from seat [s] in direction [d]. *)
Definition walk (n : nat) (d : side) (s k : nat) : nat := Nat.iter k (next n d) s.

(** How many seats in a row pass a [test], from seat [s] in direction [d], up to a [limit]. *)
Fixpoint run (n : nat) (d : side) (test : nat -> bool) (s limit : nat) : nat :=
  match limit with
  | 0 => 0
  | S rest => if test s then 1 + run n d test (next n d s) rest else 0
  end.

(** The first empty seat in direction [d] from the first diner. *)
Definition first_empty (n : nat) (d : side) (h : history) : nat :=
  walk n d 0 (run n d (fun s => negb (empty h s)) 0 n).

Definition same (c d : side) : bool :=
  match c, d with Left, Left | Right, Right => true | _, _ => false end.

(** Algorithm W moves in the primary direction, which is the side that the first diner prefers.
    The paper stays in step W4 once it gets there. So does this definition, because by then no two
    neighbouring seats are empty, and the check of step W1 fails each time. *)
Definition trap_setting (n : nat) : strategy := fun h =>
  match h with
  | [] => 0
  | previous :: _ =>
      let primary := prefers (last h previous) in
      let one_on := next n primary (seat previous) in
      let two_on := next n primary one_on in
      if empty h one_on && empty h two_on                          (* W1 *)
      then if same (prefers previous) primary then two_on          (* W2 *)
           else one_on                                             (* W3 *)
      else first_empty n primary h                                 (* W4 *)
  end.

(** Algorithm S. The leftmost gap begins at the first empty seat to the right of the first diner.
    If that gap has i seats, step S3 takes its seat number ceil(i/2), counting from 1. *)
Definition shunning (n : nat) : strategy := fun h =>
  match h with
  | [] => 0
  | previous :: _ =>
      let behind := next n (other (prefers previous)) (seat previous) in
      if empty h behind                                            (* S1 *)
      then behind                                                  (* S2 *)
      else let edge := first_empty n Right h in                    (* S3 *)
           let i := run n Right (empty h) edge n in
           walk n Right edge ((i + 1) / 2 - 1)
  end.
