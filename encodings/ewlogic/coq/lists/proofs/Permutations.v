(* Corollary 5.5 on lists: Ψ keeps the canonical decorations, so Ψ after ψ is a bijection. *)
From Coq Require Import Arith Bool List Permutation ZArith Lia.
From EW Require Import Sandpiles Families Counting Shapes Labels Tableaux Classification Words.
From EW Require Claims.
Import Claims.Proofs.

Section OnAShape.
Context {s : list nat} (Valid : is_shape s).
Notation n := (size s).
#[local] Hint Extern 0 G.Shape => exact (generated s) : typeclass_instances.
Set Default Proof Using "All".

Lemma same_bounds t a : G.is_ew_tableau t = true ->
  G.is_below a (G.nu t) = true <-> G.is_below a (G.permutation_mu (G.permutation_of t)) = true.
Proof.
  intros Tableau. destruct (image_of_psi' _ t a (ferrers Valid)) as [OnlyIf If].
  split; intros Below.
  - destruct If as (c & order & Image); [now apply andb_true_iff|].
    apply andb_prop in Image as [[Recurrent Filling]%andb_prop Decoration].
    pose proof (cor_5_5_only_if' _ _ _ _ _ (ferrers Valid) Tableau Recurrent Filling Decoration).
    now unpack.
  - pose proof (lem_5_2_there' _ t a (ferrers Valid) Tableau) as [[Word _]%andb_prop _]%andb_prop.
    pose proof (cor_5_5_if' _ t a (ferrers Valid) Tableau Word Below) as Image.
    eapply proj2, andb_prop, OnlyIf. do 2 eexists. exact Image.
Qed.

Section OneTableau.
Context {T : list (list bool)} {t : Z -> Z -> bool} (Entries : entries s T t) (EW : ew_tableau s T).

Lemma permutation_agrees : ordering s (word s T) (G.permutation_of t).
Proof.
  pose proof (thm_3_9_procedure' _ t (ferrers Valid) (ew_as_function Valid Entries EW))
    as [_ Same]%andb_prop.
  rewrite same_order_iff in Same. intros u v U V. rewrite Same by easy.
  now apply (word_agrees Valid Entries).
Qed.

Lemma word_fits : has_rows_as_descent_bottoms s (word s T)
  /\ forall i j, cell s i j = true -> entry s T i j = (place (word s T) i <? place (word s T) j).
Proof.
  pose proof (lem_5_2_there' _ t (fun v => v) (ferrers Valid) (ew_as_function Valid Entries EW))
    as [[Word Same]%andb_prop _]%andb_prop.
  pose proof (word_has_every_letter Valid T) as Letters.
  split; [now apply (is_permutation_agrees Valid Letters permutation_agrees)|].
  intros i j Cell. pose proof (cell_labels i j Cell). rewrite (same_filling_iff Valid) in Same.
  rewrite <- Entries, <- Same by easy. apply permutation_agrees; lia.
Qed.

Lemma below_nu_below_mu a : Forall2 lt a (nu s T) <-> Forall2 lt a (mu s (word s T)).
Proof.
  pose proof (is_below_agrees (own_numbers s a) (nu_agrees Valid Entries)) as Nu.
  pose proof (mu_agrees Valid (word_has_every_letter Valid T) permutation_agrees) as Mu.
  apply (is_below_agrees (own_numbers s a)) in Mu.
  pose proof (same_bounds t (as_numbers a) (ew_as_function Valid Entries EW)). unfold nu, mu. tauto.
Qed.
End OneTableau.

Lemma word_is_onto p : has_rows_as_descent_bottoms s p -> exists T, ew_tableau s T /\ word s T = p.
Proof.
  intros Fits. pose proof (proj1 Fits) as Letters.
  set (before := as_relation (fun u v => place p u <? place p v)).
  assert (Order : ordering s p before)
    by (intros u v _ _; unfold before; now rewrite as_relation_at).
  apply (is_permutation_agrees Valid Letters Order) in Fits.
  pose proof (lem_5_2_back' _ before (fun v => v) (ferrers Valid) Fits)
    as [[(T & EW & Entries)%(ew_as_list Valid) Same]%andb_prop _]%andb_prop.
  exists T. split; [easy|].
  apply (same_ordering Valid _ _ before); [apply (word_has_every_letter Valid)|easy| |easy].
  rewrite same_order_iff in Same. intros u v U V. rewrite <- Same by easy.
  now apply (permutation_agrees Entries).
Qed.

Lemma word_is_bijection : bijection (fun '(T, a) => (word s T, a))
  (fun '(T, a) => ew_tableau s T /\ Forall2 lt a (nu s T)) (canonical_permutation s).
Proof.
  split; [|split].
  - intros [T a] [EW Below].
    split; [now apply (word_fits (own_entries s T))
      |now apply (below_nu_below_mu (own_entries s T))].
  - intros [T a] [U b] [EW _] [EW' _] [Same ->]%pair_equal_spec. f_equal.
    apply (same_entries Valid); [apply EW|apply EW'|]. intros i j Cell.
    now rewrite (proj2 (word_fits (own_entries s T) EW)), (proj2 (word_fits (own_entries s U) EW')),
      Same.
  - intros [p a] [(T & EW & <-)%word_is_onto Below]. exists (T, a).
    split; [split; [easy|]|easy]. now apply (below_nu_below_mu (own_entries s T)).
Qed.
End OnAShape.

Theorem recurrents_and_permutations : recurrents_and_permutations_statement.
Proof.
  intros s Valid.
  exact (bijection_after _ _ _ _ _ (classification_of_recurrents s Valid)
    (word_is_bijection Valid)).
Qed.
