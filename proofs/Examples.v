(** Coq computes the paper's examples and tables from Table.v and Algorithms.v. That is evidence
    that those definitions say what the paper means. *)
From Coq Require Import Lia.
From Napkins Require Import Table Algorithms Weights Statements.
From Napkins Require Trap Shun.

(** The diner in each seat, and the napkinless diners. Diners are numbered from 1 as they arrive. *)
Definition numbered (h : history) : list (nat * diner) := combine (seq 1 (length h)) (rev h).
Definition seating (n : nat) (h : history) : list nat :=
  flat_map (fun s => map fst (filter (fun x => seat (snd x) =? s) (numbered h))) (seq 0 n).
Definition without_napkin (h : history) : list nat :=
  map fst (filter (fun x => napkinless [snd x] =? 1) (numbered h)).

(** The preference order of both of the paper's examples. *)
Definition sigma : list side :=
  [Right; Right; Left; Right; Left; Right; Right; Left; Right;
   Left; Left; Right; Right; Left; Left; Right; Right; Left].

(** The example of Section 3.1. *)
Example trap_setting_at_18 : let h := play 18 (trap_setting 18) sigma in
  seating 18 h = [1; 12; 2; 13; 3; 4; 14; 5; 6; 15; 7; 16; 8; 9; 17; 10; 11; 18] /\
  without_napkin h = [13; 14; 16; 17] /\ napkinless h = 4.
Proof. now vm_compute. Qed.

(** The example of Section 4.1. *)
Example shunning_at_18 : let h := play 18 (shunning 18) sigma in
  seating 18 h = [1; 8; 7; 6; 10; 9; 11; 5; 4; 15; 14; 13; 12; 17; 16; 18; 3; 2] /\
  without_napkin h = [11; 15; 18] /\ napkinless h = 3.
Proof. now vm_compute. Qed.

(** The paper's tables have a row for each size from 2 to 14, and divide each count by 4. *)
Definition sizes : list nat := seq 2 13.
Definition times_4 : list (list Z) -> list (list Z) := map (map (Z.mul 4)).

(** The counts of Table 1. The proof leaves the work to Coq's kernel, so it is done only once. *)
Example table_1 : times_4
  [[1]; [1; 1]; [2; 2]; [2; 6]; [4; 10; 2]; [4; 22; 6]; [8; 34; 22]; [8; 66; 50; 4];
   [16; 98; 126; 16]; [16; 178; 250; 68]; [32; 258; 534; 192; 8]; [32; 450; 978; 548; 40];
   [64; 642; 1902; 1296; 192]]%Z
  = map (fun n => weights 1 1 n (trap_setting n)) sizes.
Proof. match goal with |- ?printed = _ => vm_cast_no_check (eq_refl printed) end. Qed.

(** The counts of Table 2. *)
Example table_2 : times_4
  [[1]; [1; 1]; [1; 3]; [1; 7]; [1; 13; 2]; [1; 21; 10]; [1; 33; 30]; [1; 49; 78];
   [1; 69; 174; 12]; [1; 93; 350; 68]; [1; 121; 638; 256; 8]; [1; 153; 1086; 736; 72];
   [1; 193; 1790; 1800; 312]]%Z
  = map (fun n => weights 1 1 n (shunning n)) sizes.
Proof. match goal with |- ?printed = _ => vm_cast_no_check (eq_refl printed) end. Qed.

Local Open Scope Q_scope.

(** Checks each row's mean against the value that the lemma [proved] gives for it. *)
Ltac each_row proved :=
  repeat (apply Forall2_cons;
    [match goal with |- mean _ ?n _ == _ =>
       apply (Qeq_trans _ _ _ (proj2 (proved n ltac:(lia)))); now vm_compute
     end |]);
  apply Forall2_nil.

(** The means of Table 1. They are computed from the proved formula, which is quicker. *)
Example table_1_means : Forall2 (fun n printed => E_W n == printed) sizes
  [0; 1/2; 1/2; 3/4; 7/8; 17/16; 39/32; 89/64; 199/128; 441/256; 967/512; 2105/1024;
   4551/2048].
Proof. unfold E_W. each_row Trap.trap_mean. Qed.

(** The means of Table 2, from the proved recurrence. *)
Example table_2_means : Forall2 (fun n printed => E_S n == printed) sizes
  [0; 1/2; 3/4; 7/8; 17/16; 41/32; 93/64; 205/128; 453/256; 997/512; 2197/1024; 4821/2048;
   10421/4096].
Proof. unfold E_S. each_row Shun.shun_mean. Qed.

(** Theorem 1 is false as printed: in its formula and its bound at 3 seats, and at 5 seats. *)
Example corrections_are_needed :
  ~ E_W 3 / 3 == (3 * 3 - 2 - 2 * (- (1 / 2)) ^ 3) / (18 * 3) /\
  E_W 3 / 3 == 1 / 6 /\
  E_S 5 / 5 < 0.1769.
Proof. now vm_compute. Qed.
