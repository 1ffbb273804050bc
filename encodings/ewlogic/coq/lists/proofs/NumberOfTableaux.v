(* The three families that are as many as the EW-tableaux. *)
From EW Require Import Sandpiles Families Counting Tableaux.
From EW Require Import MinimalConfigurations Orientations Excedances.

Theorem number_of_tableaux : number_of_tableaux_statement.
Proof.
  intros s Valid. assert (Number : number (ew_tableau s) (length (all_tableaux s))).
  { exists (all_tableaux s). split; [now apply lists_all_tableaux|easy]. }
  repeat split; eexists; (split; [exact Number|]).
  - now apply (number_bijection _ _ _ _ (phi_tc_is_bijection Valid)).
  - now apply (number_bijection _ _ _ _ (arrows_are_bijection Valid)).
  - now apply tableaux_and_excedances.
Qed.
