(* EW-tableaux, φ_TC and ν on lists are those of the generated statements. *)
From Coq Require Import Arith Bool List ZArith Lia ZifyBool.
From EW Require Import Sandpiles Lists Counting Shapes Labels Blocks.

(* The generated definitions group their conjuncts differently. These two lemmas regroup them. *)
Lemma no_rectangle cell1 cell2 cell3 a b c d :
  implb cell1 (negb (cell2 && cell3 && a && b && negb c && negb d))
  = negb (true && a && (cell1 && b) && (cell2 && negb c) && (cell3 && negb d)).
Proof. now destruct cell1, cell2, cell3, a, b, c, d. Qed.

Lemma three_corners x far one other :
  x && negb far && one && other || negb x && far && negb one && negb other
  = eqb one x && eqb other x && eqb far (negb x).
Proof. now destruct x, far, one, other. Qed.

Section OnAShape.
Context {s : list nat} (Valid : is_shape s).
Notation n := (size s).
#[local] Hint Extern 0 G.Shape => exact (generated s) : typeclass_instances.
Set Default Proof Using "All".

Lemma one_labels T i j : one s T i j = true -> i < j <= n.
Proof. now intros [Cell%cell_labels _]%andb_prop. Qed.

Lemma zero_labels T i j : zero s T i j = true -> i < j <= n.
Proof. now intros [Cell%cell_labels _]%andb_prop. Qed.

Section OneTableau.
Context {T : list (list bool)} {t : Z -> Z -> bool} (Entries : entries s T t).

Lemma one_agrees i j : j <= n -> G.cell (z i) (z j) && t (z i) (z j) = one s T i j.
Proof. intros J. rewrite cell_agrees by easy. apply and_ext, Entries. Qed.

Lemma zero_agrees i j : j <= n -> G.cell (z i) (z j) && negb (t (z i) (z j)) = zero s T i j.
Proof. intros J. rewrite cell_agrees by easy. apply and_ext. now intros ->%Entries. Qed.

Lemma top_row_agrees : G.top_row_is_ones t = true <-> forall j, zero s T 0 j = false.
Proof.
  unfold G.top_row_is_ones. change 0%Z with (z 0). rewrite row_agrees, sink_is_row by easy.
  cbn [andb]. rewrite every_iff. split; intros All j; specialize (All j).
  - pose proof (zero_labels T 0 j). pose proof (zero_agrees 0 j). lia.
  - pose proof (zero_agrees 0 j). lia.
Qed.

Lemma other_rows_agree : G.other_rows_have_a_zero t = true <->
  forall i, i <> 0 -> is_row s i = true -> exists j, zero s T i j = true.
Proof.
  assert (Some : forall i, G.for_some (fun j => G.cell (z i) j && negb (t (z i) j)) = true
                           <-> exists j, zero s T i j = true).
  { intros i. rewrite some_iff. split; intros [j Zero]; exists j;
      pose proof (zero_labels T i j); pose proof (zero_agrees i j); lia. }
  unfold G.other_rows_have_a_zero. rewrite every_iff. setoid_rewrite row_agrees.
  setoid_rewrite <- Some.
  split; intros All i; specialize (All i); pose proof (@row_is_label s i); lia.
Qed.

Lemma rectangles_agree : G.has_no_forbidden_rectangle t = true <->
  forall i j i' j', one s T i j && one s T i' j' && zero s T i j' && zero s T i' j = false.
Proof.
  unfold G.has_no_forbidden_rectangle. rewrite every_pair_iff.
  setoid_rewrite implb_true_iff at 1. setoid_rewrite every_pair_iff. split.
  - intros All i j i' j'. apply not_true_is_false. intros Corners.
    assert (Labels : i < j <= n /\ i' < j' <= n) by (unpack; split; now apply (one_labels T)).
    assert (i <= n /\ j <= n /\ i' <= n /\ j' <= n) as (I & J & I' & J') by (clear - Labels; lia).
    rewrite <- !one_agrees, <- !zero_agrees in Corners by assumption.
    assert (Cell : G.cell (z i) (z j) = true) by now unpack.
    specialize (All i j I J Cell i' j' I' J'). rewrite Cell in Corners.
    now rewrite no_rectangle, Corners in All.
  - intros All i j I J Cell i' j' I' J'. specialize (All i j i' j').
    rewrite <- !one_agrees, <- !zero_agrees, Cell in All by assumption.
    now rewrite no_rectangle, All.
Qed.

Lemma ew_tableau_agrees : ew_tableau s T <-> map (@length bool) T = s /\ G.is_ew_tableau t = true.
Proof.
  unfold ew_tableau, G.is_ew_tableau.
  rewrite !andb_true_iff, top_row_agrees, other_rows_agree, rectangles_agree. tauto.
Qed.

Lemma phi_tc_agrees : numbers s (phi_tc s T) (G.phi_tc t).
Proof.
  intros v Range. unfold phi_tc. rewrite get_vector by easy. apply count_agrees. intros u U.
  now rewrite one_agrees, zero_agrees by lia.
Qed.

Lemma cornersupport_agrees j k : cell s j k = true ->
  G.cornersupport t (z j) (z k) = cornersupport s (earlier s (phi_tc s T)) (entry s T j k) j k.
Proof.
  intros Cell. assert (j <= n /\ k <= n) as [? ?] by (apply cell_labels in Cell; lia).
  unfold G.cornersupport, cornersupport, rows.
  rewrite cell_agrees, Cell, Entries by (easy || lia). cbn [andb]. apply eq_true_iff_eq.
  rewrite some_iff, existsb_exists. setoid_rewrite some_iff.
  assert (Supplementary : forall u v, u <= n -> v <= n ->
    G.supplementary t (z u) (z v) = earlier s (phi_tc s T) u v)
    by (intros; now apply (earlier_agrees Valid _ _ phi_tc_agrees)).
  split.
  - intros (j' & J & k' & K & Corners).
    rewrite !row_agrees, !Supplementary in Corners by assumption.
    rewrite !eqb_agrees, three_corners in Corners. unpack.
    exists j'. rewrite filter_In, in_labels, !andb_true_iff, existsb_exists. repeat split; try easy.
    exists k'. now rewrite filter_In, in_labels, is_column_not_row, !andb_true_iff.
  - intros (j' & [J%in_labels IsRow]%filter_In & [Near (k' & K & Far)%existsb_exists]%andb_prop).
    apply filter_In in K as [K%in_labels IsColumn]. rewrite is_column_not_row in IsColumn by easy.
    exists j'. split; [easy|]. exists k'. rewrite !row_agrees, !Supplementary by assumption.
    rewrite !eqb_agrees, three_corners. unpack. now rewrite !andb_true_iff.
Qed.

Lemma nu_agrees : numbers s (nu s T) (G.nu t).
Proof.
  intros v Range. unfold nu. rewrite get_vector by easy. apply count_agrees. intros u U.
  rewrite zero_agrees, one_agrees by lia. f_equal; apply and_ext.
  - intros [Cell Entry%negb_true_iff]%andb_prop. now rewrite cornersupport_agrees, Entry.
  - intros [Cell Entry]%andb_prop. now rewrite cornersupport_agrees, Entry.
Qed.

Lemma ew_as_function : ew_tableau s T -> G.is_ew_tableau t = true.
Proof. now intros [_ Holds]%ew_tableau_agrees. Qed.
End OneTableau.

Lemma ew_as_list {t} : G.is_ew_tableau t = true -> exists T, ew_tableau s T /\ entries s T t.
Proof.
  intros Holds. eexists. split; [|apply own_filling].
  apply (ew_tableau_agrees (own_filling s t)). now rewrite filling_fits.
Qed.
End OnAShape.

(* The EW-tableaux of a shape, as a list that Coq can compute. *)
Definition all_tableaux s :=
  filter (fun T => @G.is_ew_tableau (generated s) (as_relation (entry s T))) (choices bit_lists s).

Lemma lists_all_tableaux s : is_shape s -> lists (ew_tableau s) (all_tableaux s).
Proof.
  intros Valid. eapply lists_ext; [apply lists_filter, lists_fillings|].
  intros T. symmetry. apply (ew_tableau_agrees Valid), own_entries.
Qed.
