(* Let a 1 point from its column to its row, and a 0 from its row to its column. This is a bijection
   from the EW-tableaux onto the acyclic orientations whose only sink is 0. *)
From Coq Require Import Arith Bool List Relations ZArith Lia ZifyBool.
From EW Require Import Sandpiles Families Shapes Labels Blocks Tableaux.
From EW Require Claims.
Import Claims.Proofs.

Section OnAShape.
Context {s : list nat} (Valid : is_shape s).
Notation n := (size s).
#[local] Hint Extern 0 G.Shape => exact (generated s) : typeclass_instances.
Set Default Proof Using "All".
Notation arrows T := (oriented s (entry s T)).

Lemma in_edges i j : In (i, j) (edges s) <-> cell s i j = true.
Proof.
  unfold edges. rewrite filter_In, in_prod_iff, !in_labels. pose proof (@cell_labels s i j). lia.
Qed.

Lemma in_arrows T u v : In (u, v) (arrows T) <-> one s T v u = true \/ zero s T u v = true.
Proof.
  unfold oriented, one, zero. rewrite in_map_iff. split.
  - intros ([i j] & Arrow & Cell%in_edges).
    destruct (entry s T i j) eqn:Entry; injection Arrow as <- <-; lia.
  - intros [[Cell Entry]%andb_prop|[Cell Entry%negb_true_iff]%andb_prop];
      [exists (v, u)|exists (u, v)]; now rewrite Entry, in_edges.
Qed.

(* By Proposition 3.10, each arrow leads back in the canonical toppling. *)
Lemma no_cycle T v : ew_tableau s T -> ~ clos_trans nat (fun u v => In (u, v) (arrows T)) v v.
Proof.
  intros EW. pose proof (own_entries s T) as Entries.
  pose proof (prop_3_10_tableaux' _ _ (ferrers Valid) (ew_as_function Valid Entries EW)) as Same.
  assert (Entry : forall i j, cell s i j = true -> entry s T i j = earlier s (phi_tc s T) i j).
  { intros i j Cell. pose proof (cell_labels i j Cell).
    rewrite <- Entries, <- (proj1 (same_filling_iff Valid _ _) Same) by easy.
    apply (earlier_agrees Valid _ _ (phi_tc_agrees Valid Entries)); lia. }
  unfold earlier in Entry. set (round := get (toppling s (phi_tc s T))) in Entry.
  enough (Falls : forall u w, clos_trans nat (fun u v => In (u, v) (arrows T)) u w ->
            round w < round u \/ round w = round u /\ u < w) by (intros Cycle%Falls; lia).
  induction 1 as [u w [Arrow|Arrow]%in_arrows|]; [| |lia]; apply andb_prop in Arrow as [Cell Value];
    rewrite Entry in Value by easy; apply cell_labels in Cell; lia.
Qed.

Lemma tableau_is_acyclic T : ew_tableau s T -> acyclic_with_only_sink_0 s (arrows T).
Proof.
  intros EW. split; [eauto|split; [intros v; now apply no_cycle|]].
  destruct EW as (_ & Top & Others & _). intros v V. setoid_rewrite in_arrows. split.
  - intros [u [Arrow%(one_labels Valid)|Arrow]] ->; [lia|now rewrite Top in Arrow].
  - intros Vertex. destruct (is_row s v) eqn:Row; [destruct (Others v Vertex Row); eauto|].
    exists 0. left. specialize (Top v). unfold one, zero, cell in *.
    rewrite sink_is_row, is_column_not_row in * by easy. lia.
Qed.

Lemma acyclic_is_tableau T :
  map (@length bool) T = s -> acyclic_with_only_sink_0 s (arrows T) -> ew_tableau s T.
Proof.
  intros Fits (_ & Acyclic & Sinks). setoid_rewrite in_arrows in Sinks. repeat split; [easy|..].
  - intros j. apply not_true_is_false. intros Zero. apply (Sinks 0 (Nat.le_0_l n)); eauto.
  - intros i Vertex Row. pose proof (row_is_label i Row) as I.
    destruct (proj2 (Sinks i I) Vertex) as [j [One|Zero]]; [|eauto].
    unfold one, cell in One. rewrite is_column_not_row in One by easy. lia.
  - intros i j i' j'. apply not_true_is_false. intros Corners. unpack. apply (Acyclic j).
    apply t_trans with i; [|apply t_trans with j'; [|apply t_trans with i']];
      apply t_step, in_arrows; auto.
Qed.

Lemma arrows_are_bijection :
  bijection (fun T => arrows T) (ew_tableau s) (acyclic_with_only_sink_0 s).
Proof.
  split; [exact tableau_is_acyclic|split].
  - intros T U [Fits _] [Fits' _] Same. apply (same_entries Valid); [easy..|]. intros i j Cell.
    pose proof (ext_in_map Same (i, j) (proj2 (in_edges i j) Cell)) as Arrow.
    cbv beta iota in Arrow.
    apply cell_labels in Cell.
    destruct (entry s T i j), (entry s U i j); try easy; injection Arrow; lia.
  - intros orientation Acyclic. destruct (proj1 Acyclic) as [up ->].
    assert (Same : arrows (filling s up) = oriented s up).
    { apply map_ext_in. intros [i j] Cell%in_edges. now rewrite entry_filling. }
    exists (filling s up). split; [|easy].
    apply acyclic_is_tableau; [now apply filling_fits|now rewrite Same].
Qed.
End OnAShape.
