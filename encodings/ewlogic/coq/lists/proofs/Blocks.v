(* The canonical toppling, minrec and ψ on lists are those of the generated statements. *)
From Coq Require Import Arith Bool List ZArith Lia ZifyBool.
From EW Require Import Sandpiles Lists Shapes Labels.

(* Block numbers, unlike heights, have a value at the sink. *)
Definition blocks s (b : list nat) (f : Z -> Z) := forall v, v <= size s -> f (z v) = z (get b v).

Section OnAShape.
Context {s : list nat} (Valid : is_shape s).
Notation n := (size s).
#[local] Hint Extern 0 G.Shape => exact (generated s) : typeclass_instances.
Set Default Proof Using "All".

Section Process.
Variables (joins : nat -> list nat -> nat -> bool) (rule : Z -> (Z -> bool) -> Z -> bool).
Hypothesis SameRule : forall r old so_far v, (forall u, u <= n -> so_far (z u) = member u old) ->
  1 <= v <= n -> rule (z r) so_far (z v) = joins (S r) old v.
Notation process :=
  (G.by_rounds (fun v => (v =? 0)%Z) (fun r so_far v => so_far v || rule r so_far v)).

Lemma sink_is_reached r : member 0 (reached s joins r) = true.
Proof.
  induction r as [|r IH]; [easy|]. cbn [reached]. now rewrite member_filter, IH by now left.
Qed.

Lemma reached_agrees r v : v <= n -> process (z r) (z v) = member v (reached s joins r).
Proof.
  unfold G.by_rounds. rewrite Nat2Z.id. revert v.
  induction r as [|r IH]; intros v Label; [now destruct v|].
  cbn [reached G.after]. rewrite member_filter, IH by now rewrite ?in_labels.
  destruct v; [now rewrite sink_is_reached|]. f_equal. apply SameRule; [easy|lia].
Qed.

Lemma rounds_agree : blocks s (rounds s joins) (G.arrival process).
Proof.
  intros v Label. destruct (Nat.eq_dec v 0) as [->|Vertex]; [easy|]. unfold rounds.
  rewrite get_vector, index_map by lia. apply first_round_agrees. intros r _.
  now apply reached_agrees.
Qed.
End Process.

Lemma rounds_range joins v : 1 <= v <= n -> 1 <= get (rounds s joins) v <= S n.
Proof.
  intros Range. unfold rounds. rewrite get_vector, index_map by easy. split.
  - destruct v; cbn; lia.
  - etransitivity; [apply index_at_most|]. unfold labels. now rewrite length_seq.
Qed.

Lemma is_due_agrees {c f} : numbers s c f -> forall r old so_far v,
  (forall u, u <= n -> so_far (z u) = member u old) -> 1 <= v <= n ->
  eqb (G.is_even (z r + 1)) (G.row (z v))
  && (G.degree (z v) - f (z v) <=? G.count (fun u => G.adjacent (z v) u && so_far u))%Z
  = is_due s c (S r) old v.
Proof.
  intros C r old so_far v Old Range. unfold is_due. replace (z r + 1)%Z with (z (S r)) by lia.
  rewrite even_agrees, row_agrees, degree_agrees, C by (easy || lia). f_equal.
  rewrite (count_agrees _ (fun u => member u old && adjacent s v u)); [lia|].
  intros u U. rewrite adjacent_agrees, Old by (easy || lia). apply andb_comm.
Qed.

Lemma has_toppled_agrees {c f} r v : numbers s c f -> v <= n ->
  G.has_toppled f (z r) (z v) = member v (reached s (is_due s c) r).
Proof. intros C. apply reached_agrees, (is_due_agrees C). Qed.

Lemma toppling_agrees {c f} : numbers s c f -> blocks s (toppling s c) (G.toppling f).
Proof. intros C. apply rounds_agree, (is_due_agrees C). Qed.

Lemma earlier_agrees {c f} u v :
  numbers s c f -> u <= n -> v <= n -> G.phi_ct f (z u) (z v) = earlier s c u v.
Proof.
  intros C U V. unfold G.phi_ct, G.row_comes_first, earlier. rewrite !(toppling_agrees C) by easy.
  lia.
Qed.

Lemma phi_ct_agrees {c f} : numbers s c f -> entries s (filling s (earlier s c)) (G.phi_ct f).
Proof.
  intros C i j Cell. pose proof (cell_labels i j Cell). rewrite entry_filling by easy.
  apply (earlier_agrees _ _ C); lia.
Qed.

Lemma minrec_agrees {c f} : numbers s c f -> numbers s (minrec s c) (G.minrec f).
Proof.
  intros C v Range. unfold minrec. rewrite get_vector by easy. apply count_agrees. intros u U.
  rewrite adjacent_agrees by (easy || lia). f_equal. apply (earlier_agrees _ _ C); lia.
Qed.

Lemma psi_tableau_agrees {c f} : numbers s c f -> entries s (fst (psi s c)) (G.psi_tableau f).
Proof. intros C. apply phi_ct_agrees, minrec_agrees, C. Qed.

(* Subtraction on lists stops at 0, so this needs to know that c is at least minrec c. *)
Lemma psi_decoration_agrees {c f bound} : numbers s c f ->
  G.is_below (G.psi_decoration f) bound = true -> numbers s (snd (psi s c)) (G.psi_decoration f).
Proof.
  rewrite is_below_iff. intros C Below v Range. destruct (Below v Range) as [Natural _].
  cbn [psi snd]. unfold G.psi_decoration, G.minus in *.
  rewrite get_vector, C, (minrec_agrees C) in * by easy. lia.
Qed.
End OnAShape.
