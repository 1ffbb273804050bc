(* φ_TC is a bijection from the EW-tableaux onto the minimal recurrent configurations. *)
From Coq Require Import Arith Bool List ZArith Lia ZifyBool.
From EW Require Import Sandpiles Families Lists Shapes Labels Recurrence Tableaux.
From EW Require Claims.
Import Claims.Proofs.

Section OnAShape.
Context {s : list nat} (Valid : is_shape s).
Notation n := (size s).
#[local] Hint Extern 0 G.Shape => exact (generated s) : typeclass_instances.
Set Default Proof Using "All".

Lemma total_height_agrees {c f} :
  numbers s c f -> length c = n -> G.total_height f = z (list_sum c).
Proof.
  intros C Length. unfold G.total_height. rewrite (total_agrees _ (get c)).
  - change (map (get c) (labels s)) with (0 :: vector s (get c)).
    replace (vector s (get c)) with c; [easy|].
    apply get_ext; [now rewrite length_vector|]. intros v Range. now rewrite get_vector by lia.
  - intros [|v] Label; [easy|]. apply (C (S v)). lia.
Qed.

Lemma phi_tc_is_minimal T : ew_tableau s T -> minimal s (phi_tc s T).
Proof.
  intros Tableau%(ew_as_function Valid (own_entries s T)).
  pose proof (phi_tc_agrees Valid (own_entries s T)) as C.
  pose proof (fun f order => andb_prop _ _ (def_3_1_minimal' _ _ f order (ferrers Valid) Tableau))
    as Least.
  split.
  - eapply (burnt_is_recurrent Valid C (length_vector _)), (Least (fun v => v) Z.ltb).
  - intros d D. destruct (burning_order Valid (own_numbers s d) D) as [order Burns].
    destruct (Least (as_numbers d) order) as [_ Lighter]. unfold G.is_no_heavier in Lighter.
    rewrite Burns, (total_height_agrees C (length_vector _)) in Lighter.
    rewrite (total_height_agrees (own_numbers s d) (recurrent_length Valid D)) in Lighter. lia.
Qed.

Lemma phi_tc_is_onto c : minimal s c -> exists T, ew_tableau s T /\ phi_tc s T = c.
Proof.
  intros [Recurrent Least]. pose proof (own_numbers s c) as C.
  pose proof (recurrent_length Valid Recurrent) as Length.
  destruct (burning_order Valid C Recurrent) as [order Burns].
  assert (Lightest : forall rival order, G.is_no_heavier (as_numbers c) rival order = true).
  { intros rival order'. apply implb_true_iff. intros (d & Rival & D)%(burnt_list Valid).
    rewrite (total_height_agrees C Length), (total_height_agrees D (recurrent_length Valid Rival)).
    specialize (Least d Rival). lia. }
  pose proof (def_3_1_onto' _ _ _ (ferrers Valid) Burns (Lightest _ _))
    as [(T & EW & Entries)%(ew_as_list Valid) Same]%andb_prop.
  exists T. split; [easy|].
  now apply (same_numbers_agrees (phi_tc_agrees Valid Entries) C (length_vector _)).
Qed.

Lemma phi_tc_is_bijection : bijection (phi_tc s) (ew_tableau s) (minimal s).
Proof.
  split; [exact phi_tc_is_minimal|split; [|exact phi_tc_is_onto]]. intros T U EW EW' Same.
  pose proof (own_entries s T) as Ts. pose proof (own_entries s U) as Us.
  apply (same_filling_agrees Valid Ts Us (proj1 EW) (proj1 EW')).
  apply (def_3_1_injective' _ _ _ (ferrers Valid) (ew_as_function Valid Ts EW)
    (ew_as_function Valid Us EW')).
  now apply (same_numbers_agrees (phi_tc_agrees Valid Ts) (phi_tc_agrees Valid Us) (length_vector _)
    (length_vector _)).
Qed.
End OnAShape.
