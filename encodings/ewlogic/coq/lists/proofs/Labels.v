(* The generated statements speak of functions on the integers, and the plain ones of lists. Here
   is what it means for a function to stand for a list, and what the quantifiers then say.

   Each later file shows, definition by definition, that if the arguments stand for each other then
   so do the results. That carries a generated theorem over to lists. *)
From Coq Require Import Arith Bool List ZArith Lia ZifyBool.
From EW Require Import Sandpiles Lists Shapes.
From EW Require Statements Library.
Import ListNotations.

(* G.degree is the generated definition, and degree the plain one. *)
Module G := Statements.Statement.
Notation z := Z.of_nat.

Definition generated (s : list nat) : G.Shape :=
  {| G.size := size s; G.row := fun v => is_row s (Z.to_nat v) |}.

(* Splits each hypothesis that is a Boolean conjunction. *)
Ltac unpack :=
  unfold is_true in *;
  repeat match goal with H : _ && _ = true |- _ => apply andb_prop in H; destruct H end.

Lemma even_agrees k : G.is_even (z k) = Nat.even k.
Proof.
  unfold G.is_even. induction k as [|k IH]; [easy|].
  rewrite Nat.even_succ, <- Nat.negb_even, <- IH. Z.div_mod_to_equations. lia.
Qed.

Lemma eqb_agrees u v : (z u =? z v)%Z = (u =? v).
Proof. lia. Qed.

Lemma and_ext a b b' : (a = true -> b = b') -> a && b = a && b'.
Proof. destruct a; auto. Qed.

Definition numbers s (c : list nat) (f : Z -> Z) :=
  forall v, 1 <= v <= size s -> f (z v) = z (get c v).
Definition entries s (T : list (list bool)) (t : Z -> Z -> bool) :=
  forall i j, cell s i j = true -> t (z i) (z j) = entry s T i j.

Definition as_numbers c (v : Z) := z (get c (Z.to_nat v)).
Definition as_relation (r : nat -> nat -> bool) (u v : Z) := r (Z.to_nat u) (Z.to_nat v).

Lemma as_relation_at r u v : as_relation r (z u) (z v) = r u v.
Proof. unfold as_relation. now rewrite !Nat2Z.id. Qed.

Lemma own_numbers s c : numbers s c (as_numbers c).
Proof. intros v _. unfold as_numbers. now rewrite Nat2Z.id. Qed.

Lemma own_entries s T : entries s T (as_relation (entry s T)).
Proof. intros i j _. apply as_relation_at. Qed.

Lemma own_filling s t : entries s (filling s (fun i j => t (z i) (z j))) t.
Proof. intros i j Cell. now rewrite entry_filling. Qed.

Section OnAShape.
Context {s : list nat}.
Notation n := (size s).
#[local] Hint Extern 0 G.Shape => exact (generated s) : typeclass_instances.

(** * Quantifiers and counts *)

Lemma every_iff p : G.for_all p = true <-> forall v, v <= n -> p (z v) = true.
Proof.
  rewrite Library.for_all_true. change G.n with (z n).
  split; intros All v Label; [|rewrite <- (Z2Nat.id v) by lia]; apply All; lia.
Qed.

Lemma some_iff p : G.for_some p = true <-> exists v, v <= n /\ p (z v) = true.
Proof.
  rewrite Library.for_some_true. change G.n with (z n). split; intros (v & Label & Holds).
  - exists (Z.to_nat v). rewrite Z2Nat.id; lia.
  - exists (z v). lia.
Qed.

Lemma every_pair_iff p : G.for_all (fun u => G.for_all (p u)) = true <->
  forall u v, u <= n -> v <= n -> p (z u) (z v) = true.
Proof. rewrite every_iff. setoid_rewrite every_iff. split; auto. Qed.

Lemma every_vertex_iff p :
  G.for_all (fun v => (v =? 0)%Z || p v) = true <-> forall v, 1 <= v <= n -> p (z v) = true.
Proof. rewrite every_iff. split; intros All v; specialize (All v); lia. Qed.

Lemma every_ext p q : (forall v, v <= n -> p (z v) = q (z v)) -> G.for_all p = G.for_all q.
Proof.
  intros Same. apply eq_true_iff_eq. rewrite !every_iff.
  split; intros All v Label; [rewrite <- Same|rewrite Same]; auto.
Qed.

Lemma every_agrees p q : (forall v, v <= n -> p (z v) = q v) -> G.for_all p = forallb q (labels s).
Proof.
  intros Same. apply eq_true_iff_eq. rewrite every_iff, forallb_forall. setoid_rewrite in_labels.
  split; intros All v Label; [rewrite <- Same|rewrite Same]; auto.
Qed.

Lemma total_agrees f g :
  (forall v, v <= n -> f (z v) = z (g v)) -> G.total f = z (list_sum (map g (labels s))).
Proof.
  setoid_rewrite <- in_labels. unfold G.total. change G.labels with (map z (labels s)).
  induction (labels s) as [|v l IH]; intros Same; [easy|]. cbn [map fold_right].
  rewrite IH, Same by auto using in_eq, in_cons. cbn. unfold list_sum. lia.
Qed.

Lemma count_agrees p q : (forall v, v <= n -> p (z v) = q v) -> G.count p = z (count s q).
Proof.
  intros Same. unfold G.count, count. rewrite (total_agrees _ (fun v => if q v then 1 else 0)).
  - f_equal. induction (labels s) as [|v l IH]; [easy|]. cbn. destruct (q v); cbn; auto.
  - intros v Label. rewrite Same by easy. now destruct (q v).
Qed.

Lemma first_round_agrees p q :
  (forall r, r <= n -> p (z r) = q r) -> G.first_round p = z (index q (labels s)).
Proof.
  intros Same.
  enough (From : forall k r, r + k = S n ->
    fold_right (fun r => G.choose (p r) r) (z n + 1)%Z (map z (seq r k))
      = z (r + index q (seq r k)))
    by now apply (From (S n) 0).
  induction k as [|k IH]; intros r Sum; cbn [seq map fold_right index]; [lia|].
  rewrite Same, IH by lia. destruct (q r); cbn [G.choose]; lia.
Qed.

(** * Equal objects *)

Lemma same_numbers_iff f g :
  G.same_numbers f g = true <-> forall v, 1 <= v <= n -> f (z v) = g (z v).
Proof. unfold G.same_numbers. rewrite every_vertex_iff. now setoid_rewrite Z.eqb_eq. Qed.

Lemma same_order_iff p q :
  G.same_order p q = true <-> forall u v, u <= n -> v <= n -> p (z u) (z v) = q (z u) (z v).
Proof. unfold G.same_order. rewrite every_pair_iff. now setoid_rewrite eqb_true_iff. Qed.

Lemma same_numbers_agrees {c d f g} : numbers s c f -> numbers s d g ->
  length c = n -> length d = n -> G.same_numbers f g = true <-> c = d.
Proof.
  intros C D Length Length'. rewrite same_numbers_iff. split.
  - intros Same. apply get_ext; [congruence|]. rewrite Length. intros v Range.
    apply Nat2Z.inj. now rewrite <- C, <- D, Same.
  - intros <- v Range. now rewrite C, D.
Qed.

Lemma numbers_ext {c f g} : G.same_numbers f g = true -> numbers s c f <-> numbers s c g.
Proof.
  rewrite same_numbers_iff. intros Same.
  split; intros C v Range; [rewrite <- Same|rewrite Same]; auto.
Qed.

Lemma list_of_numbers f :
  (forall v, 1 <= v <= n -> (0 <= f (z v))%Z) -> exists c, length c = n /\ numbers s c f.
Proof.
  intros Natural. exists (vector s (fun v => Z.to_nat (f (z v)))). split; [apply length_vector|].
  intros v Range. rewrite get_vector, Z2Nat.id; auto.
Qed.

(* A relation that gives each vertex a label has a list of such labels. *)
Lemma list_of_relation (r : nat -> nat -> bool) :
  (forall v, 1 <= v <= n -> exists u, u <= n /\ r v u = true) ->
  exists l, length l = n /\ forall v, 1 <= v <= n -> get l v <= n /\ r v (get l v) = true.
Proof.
  intros Total. exists (vector s (fun v => nth (index (r v) (labels s)) (labels s) 0)).
  split; [apply length_vector|]. intros v Range. rewrite get_vector by easy.
  destruct (Total v Range) as (u & Label%in_labels & Related).
  destruct (index_finds (r v) _ u 0 Label Related). split; [now apply in_labels, nth_In|easy].
Qed.

Lemma is_below_iff f g :
  G.is_below f g = true <-> forall v, 1 <= v <= n -> (0 <= f (z v) < g (z v))%Z.
Proof. unfold G.is_below. rewrite every_vertex_iff. split; intros All v ?%All; lia. Qed.

Lemma is_below_agrees {a f bound g} : numbers s a f -> numbers s (vector s bound) g ->
  Forall2 lt a (vector s bound) <-> length a = n /\ G.is_below f g = true.
Proof.
  intros A Bound. rewrite below_iff, is_below_iff, length_vector. apply and_iff_compat_l.
  split; intros All v Range; specialize (All v Range); rewrite A, Bound in * by easy; lia.
Qed.

(** * The graph *)

Lemma row_agrees v : G.row (z v) = is_row s v.
Proof. cbn. now rewrite Nat2Z.id. Qed.

Hypothesis Valid : is_shape s.

Lemma ferrers : G.is_ferrers = true.
Proof.
  change (G.row (z 0) && negb (G.row (z n)) = true).
  now rewrite !row_agrees, sink_is_row, last_is_column.
Qed.

Lemma cell_agrees i j : j <= n -> G.cell (z i) (z j) = cell s i j.
Proof. intros Label. unfold G.cell, cell. rewrite !row_agrees, is_column_not_row by easy. lia. Qed.

Lemma adjacent_agrees u v : u <= n -> v <= n -> G.adjacent (z u) (z v) = adjacent s u v.
Proof. intros U V. unfold G.adjacent. now rewrite !cell_agrees. Qed.

Lemma degree_agrees v : v <= n -> G.degree (z v) = z (degree s v).
Proof. intros V. apply count_agrees. intros u U. now apply adjacent_agrees. Qed.

Lemma same_filling_iff t u : G.same_filling t u = true <->
  forall i j, cell s i j = true -> t (z i) (z j) = u (z i) (z j).
Proof.
  unfold G.same_filling. rewrite every_pair_iff.
  setoid_rewrite implb_true_iff. setoid_rewrite eqb_true_iff. split; intros Same i j.
  - intros Cell. pose proof (cell_labels i j Cell). apply Same; rewrite ?cell_agrees; lia.
  - intros I J. rewrite cell_agrees by easy. apply Same.
Qed.

Lemma same_filling_agrees {T U t u} : entries s T t -> entries s U u ->
  map (@length bool) T = s -> map (@length bool) U = s -> G.same_filling t u = true <-> T = U.
Proof.
  intros Ts Us Fits Fits'. rewrite same_filling_iff. split.
  - intros Same. apply (same_entries Valid); [easy..|]. intros i j Cell.
    now rewrite <- Ts, <- Us, Same.
  - intros <- i j Cell. now rewrite Ts, Us.
Qed.
End OnAShape.
