(* The paper's worked examples, computed by Coq with the plain definitions. *)
From Coq Require Import Arith List Permutation Sorted Lia.
From EW Require Import Sandpiles Families.
From EW Require Counting Paper Tableaux.
Import ListNotations.

(* A tableau, written with the digits 0 and 1. *)
Definition digits := map (map (Nat.eqb 1)).

Example example_2_1 :
  rows [5; 3; 3; 2] = [0; 3; 4; 6] /\ columns_of [5; 3; 3; 2] 0 = [8; 7; 5; 2; 1].
Proof. now split. Qed.

Example example_2_4 : Tableaux.all_tableaux [3; 2; 1]
  = map digits [[[1; 1; 1]; [1; 0]; [0]]; [[1; 1; 1]; [0; 1]; [0]]; [[1; 1; 1]; [0; 0]; [0]]].
Proof. now lazy. Qed.

Example example_3_2 :
  phi_tc [5; 3; 3; 2] (digits [[1; 1; 1; 1; 1]; [0; 1; 0]; [0; 1; 1]; [0; 1]])
  = [0; 0; 1; 2; 1; 1; 0; 3].
Proof. now lazy. Qed.

(* The blocks are {0}, {1, 2, 8}, {4, 6}, {5}, {3} and {7}. *)
Example example_3_4 : toppling [5; 3; 3; 2] [0; 0; 1; 2; 1; 1; 0; 3] = [1; 1; 4; 2; 3; 2; 5; 1].
Proof. now lazy. Qed.

Example example_3_7 : minrec [3; 2; 1] [0; 1; 1; 0; 2] = [0; 0; 1; 0; 2].
Proof. now lazy. Qed.

Example example_3_11 : let c := [0; 0; 2; 1; 0; 0; 3; 2] in
  fst (psi [5; 3; 3; 2] c) = digits [[1; 1; 1; 1; 1]; [1; 0; 1]; [0; 0; 1]; [0; 0]]
  /\ fst (to_permutation [5; 3; 3; 2] c) = [1; 2; 7; 3; 8; 6; 4; 5].
Proof. now lazy. Qed.

Example example_4_6 :
  psi [3; 2; 1] [0; 1; 1; 0; 2] = (digits [[1; 1; 1]; [0; 0]; [0]], [0; 1; 0; 0; 0]).
Proof. now lazy. Qed.

Example example_4_14 :
  nu [13; 11; 11; 6; 4; 3; 3]
     (digits [[1; 1; 1; 1; 1; 1; 1; 1; 1; 1; 1; 1; 1];
              [0; 0; 1; 1; 1; 0; 0; 0; 0; 0; 0];
              [1; 0; 1; 1; 1; 1; 0; 1; 1; 1; 0];
              [1; 0; 1; 1; 1; 0];
              [1; 0; 1; 1];
              [0; 0; 1];
              [1; 0; 1]])
  = [1; 1; 1; 3; 1; 1; 1; 1; 1; 1; 1; 1; 1; 1; 1; 1; 2; 1; 1].
Proof. now lazy. Qed.

Example example_4_19 :
  nu [4; 4; 3; 2] (digits [[1; 1; 1; 1]; [0; 0; 0; 0]; [0; 1; 0]; [0; 1]]) = [1; 1; 2; 1; 1; 2; 1].
Proof. now lazy. Qed.

(* The largest canonical decoration is one less than μ in each entry. *)
Example example_5_4 : map pred (mu [5; 5; 5; 2; 2] [3; 5; 8; 7; 1; 4; 9; 6; 2])
  = [2; 1; 0; 0; 0; 0; 0; 0; 1].
Proof. now lazy. Qed.

(** * Counting the recurrent configurations of a shape *)

Definition by_formula shape :=
  list_sum (map (fun T => product (nu shape T)) (Tableaux.all_tableaux shape)).

Theorem number_by_formula shape k :
  is_shape shape -> number (recurrent shape) k <-> k = by_formula shape.
Proof.
  intros Valid.
  destruct (Paper.number_of_recurrents shape Valid) as (tableaux & [Distinct All] & Number).
  destruct (Tableaux.lists_all_tableaux shape Valid) as [Distinct' All'].
  replace (list_sum _) with (by_formula shape) in Number.
  - split; [eauto using Counting.number_unique|now intros ->].
  - apply Permutation_list_sum, Permutation_map, NoDup_Permutation; [easy..|].
    intros T. now rewrite All, All'.
Qed.

Lemma shape_3_3 : is_shape [3; 3].
Proof. repeat split; [easy|cbn; lia|repeat constructor]. Qed.

Example twelve : number (recurrent [3; 3]) 12.
Proof. now apply (number_by_formula _ _ shape_3_3). Qed.

Example not_thirteen : ~ number (recurrent [3; 3]) 13.
Proof. now intros Wrong%(Counting.number_unique _ _ _ twelve). Qed.
