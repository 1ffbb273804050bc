(* Theorem 4.12 on lists, and the number of recurrent configurations. *)
From Coq Require Import Arith Bool List ZArith Lia.
From EW Require Import Sandpiles Lists Counting Shapes Labels Recurrence Blocks Tableaux.
From EW Require Claims.
Import Claims.Proofs.

Section OnAShape.
Context {s : list nat} (Valid : is_shape s).
Notation n := (size s).
#[local] Hint Extern 0 G.Shape => exact (generated s) : typeclass_instances.
Set Default Proof Using "All".

Lemma canonical_agrees {T t a f} : entries s T t -> numbers s a f ->
  ew_tableau s T /\ Forall2 lt a (nu s T) <->
  (map (@length bool) T = s /\ G.is_ew_tableau t = true)
  /\ (length a = n /\ G.is_below f (G.nu t) = true).
Proof.
  intros Entries A. rewrite (ew_tableau_agrees Valid Entries). apply and_iff_compat_l.
  apply (is_below_agrees A (nu_agrees Valid Entries)).
Qed.

Lemma psi_agrees {c f} : numbers s c f -> recurrent s c ->
  entries s (fst (psi s c)) (G.psi_tableau f) /\ numbers s (snd (psi s c)) (G.psi_decoration f)
  /\ ew_tableau s (fst (psi s c)) /\ Forall2 lt (snd (psi s c)) (nu s (fst (psi s c))).
Proof.
  intros C Recurrent%(recurrent_as_function Valid C).
  destruct (image_of_recurrent' _ (G.psi_tableau f) (G.psi_decoration f) (ferrers Valid))
    as [[Tableau Below] _].
  { exists f. repeat split; [easy|now apply same_filling_iff|now apply same_numbers_iff]. }
  pose proof (psi_tableau_agrees Valid C) as Entries.
  pose proof (psi_decoration_agrees Valid C Below) as Decoration.
  do 2 (split; [easy|]). apply (canonical_agrees Entries Decoration).
  repeat split; [now apply filling_fits|easy|apply length_vector|easy].
Qed.

Lemma psi_is_undone c v : recurrent s c -> 1 <= v <= n ->
  get c v = get (phi_tc s (fst (psi s c))) v + get (snd (psi s c)) v.
Proof.
  intros Recurrent Range. pose proof (own_numbers s c) as C.
  destruct (psi_agrees C Recurrent) as (Entries & Decoration & _).
  pose proof (psi_is_undone' _ _ (ferrers Valid) (recurrent_as_function Valid C Recurrent)) as Sum.
  apply (fun Same => proj1 (same_numbers_iff _ _) Same v Range) in Sum. unfold G.plus in Sum.
  rewrite (phi_tc_agrees Valid Entries), Decoration, C in Sum by easy. lia.
Qed.

Lemma psi_is_onto T a :
  ew_tableau s T /\ Forall2 lt a (nu s T) -> exists c, recurrent s c /\ psi s c = (T, a).
Proof.
  intros [[Fits Tableau] [Length Below]]%(canonical_agrees (own_entries s T) (own_numbers s a)).
  destruct (proj2 (image_of_recurrent' _ _ _ (ferrers Valid)) (conj Tableau Below))
    as (f & (c & Recurrent & C)%(recurrent_as_list Valid) & SameTableau & SameDecoration).
  destruct (psi_agrees C Recurrent) as (Entries & Decoration & [Fits' _] & _).
  exists c. split; [easy|]. apply injective_projections.
  - now apply (same_filling_agrees Valid Entries (own_entries s T)).
  - now apply (same_numbers_agrees Decoration (own_numbers s a) (length_vector _)).
Qed.
End OnAShape.

Theorem classification_of_recurrents : classification_of_recurrents_statement.
Proof.
  intros s Valid. split; [|split].
  - intros c Recurrent. apply (psi_agrees Valid (own_numbers s c) Recurrent).
  - intros c d C D Same. apply get_ext; rewrite !(recurrent_length Valid) by easy; [easy|].
    intros v Range. now rewrite (psi_is_undone Valid c), (psi_is_undone Valid d), Same.
  - intros [T a]. now apply psi_is_onto.
Qed.

Theorem number_of_recurrents : number_of_recurrents_statement.
Proof.
  intros s Valid. pose proof (lists_all_tableaux s Valid) as Tableaux.
  exists (all_tableaux s). split; [easy|].
  apply (number_bijection _ _ _ _ (classification_of_recurrents s Valid)).
  apply (number_pairs _ (fun T a => Forall2 lt a (nu s T)) _ _ Tableaux).
  intros T _. apply number_below.
Qed.
