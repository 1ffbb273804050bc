(* A shape and its border determine each other. Vectors and fillings are tables of their entries. *)
From Coq Require Import Arith Bool List Sorted Lia ZifyBool.
From EW Require Import Sandpiles Lists Counting.
Import ListNotations.

(** * From a border back to the row lengths *)

Definition width (steps : list bool) := length (filter negb steps).

Fixpoint row_lengths (steps : list bool) : list nat :=
  match steps with
  | [] => []
  | true :: rest => width rest :: row_lengths rest
  | false :: rest => row_lengths rest
  end.

Lemma after_columns k steps :
  width (repeat false k ++ steps) = k + width steps
  /\ row_lengths (repeat false k ++ steps) = row_lengths steps.
Proof. unfold width. induction k as [|k [Width Lengths]]; cbn; auto. Qed.

Lemma row_lengths_border shape :
  Sorted ge shape -> width (border shape) = hd 0 shape /\ row_lengths (border shape) = shape.
Proof.
  induction 1 as [|k below _ [Width Lengths] Longest]; [easy|].
  assert (hd 0 below <= k) by (destruct Longest; cbn; lia).
  cbn [border row_lengths hd]. change (width (true :: ?rest)) with (width rest).
  destruct (after_columns (k - hd 0 below) (border below)) as [-> ->].
  rewrite Width, Lengths. split; [|f_equal]; lia.
Qed.

Lemma border_row_lengths steps :
  hd 0 (row_lengths steps) <= width steps
  /\ Sorted ge (row_lengths steps)
  /\ repeat false (width steps - hd 0 (row_lengths steps)) ++ border (row_lengths steps) = steps.
Proof.
  induction steps as [|[] steps (Fits & Falls & Same)]; [cbn; auto|..]; cbn [row_lengths hd border].
  - change (width (true :: steps)) with (width steps). rewrite Same, Nat.sub_diag.
    repeat split; [easy|]. constructor; [easy|]. destruct (row_lengths steps); now constructor.
  - change (width (false :: steps)) with (S (width steps)). rewrite Nat.sub_succ_l by easy.
    cbn [repeat app]. rewrite Same. auto.
Qed.

Lemma no_empty_row steps : ~ In 0 (row_lengths steps) <-> last steps false = false.
Proof.
  assert (Wide : forall rest, rest <> [] -> last rest false = false -> width rest <> 0).
  { intros rest Some. destruct (exists_last Some) as (front & x & ->).
    rewrite last_last. intros ->. unfold width. rewrite filter_app, length_app. cbn. lia. }
  induction steps as [|x [|y rest] IH]; [easy|destruct x; cbn; intuition easy|].
  change (last (x :: y :: rest) false) with (last (y :: rest) false).
  specialize (Wide (y :: rest) ltac:(easy)). remember (y :: rest). destruct x; cbn; tauto.
Qed.

Lemma last_is_nth (steps : list bool) : last steps false = nth (length steps - 1) steps false.
Proof.
  destruct steps as [|x steps _] using rev_ind; [easy|].
  now rewrite last_last, length_app, Nat.add_sub, nth_middle.
Qed.

(* Any rows and columns will do, if 0 is a row and the last label a column. *)
Lemma shape_with_rows n (test : nat -> bool) : test 0 = true -> test n = false ->
  exists shape, is_shape shape /\ size shape = n /\ forall v, v <= n -> is_row shape v = test v.
Proof.
  intros First Last. set (steps := map test (seq 0 (S n))).
  assert (Length : length steps = S n) by (unfold steps; now rewrite length_map, length_seq).
  assert (Step : forall v, v <= n -> nth v steps false = test v).
  { intros v Label. rewrite (nth_indep _ _ (test 0)) by lia. unfold steps.
    now rewrite map_nth, seq_nth by lia. }
  destruct (border_row_lengths steps) as (_ & Falls & Same).
  assert (Top : exists rest, steps = true :: rest) by (unfold steps; cbn; rewrite First; eauto).
  assert (Border : border (row_lengths steps) = steps).
  { destruct Top as [rest ->]. cbn [row_lengths hd] in Same.
    change (width (true :: rest)) with (width rest) in Same. now rewrite Nat.sub_diag in Same. }
  exists (row_lengths steps). unfold size, is_row. rewrite Border. repeat split; try easy; try lia.
  - now destruct Top as [rest ->].
  - apply no_empty_row. rewrite last_is_nth, Length, Step; [|lia].
    now replace (S n - 1) with n by lia.
Qed.

Lemma length_of_row steps :
  map (fun i => length (filter (fun j => (i <? j) && negb (nth j steps true))
                               (seq 0 (length steps))))
      (filter (fun i => nth i steps false) (seq 0 (length steps)))
  = row_lengths steps.
Proof.
  assert (Width : forall rest,
    length (filter (fun j => negb (nth j rest true)) (seq 0 (length rest))) = width rest).
  { unfold width. induction rest as [|x rest IH]; [easy|]. cbn [length seq filter].
    rewrite <- seq_shift, filter_of_map. destruct x; cbn; now rewrite length_map, IH. }
  induction steps as [|x steps IH]; [easy|]. cbn [length seq]. rewrite <- seq_shift.
  destruct x; cbn [filter nth row_lengths map]; rewrite !filter_of_map, map_map, <- IH; [f_equal|].
  - cbn. rewrite length_map. apply Width.
  - apply map_ext. intros i. cbn. now rewrite filter_of_map, length_map.
  - apply map_ext. intros i. cbn. now rewrite filter_of_map, length_map.
Qed.

(** * Labels and vectors *)

Section OnAShape.
Context {s : list nat}.
Notation n := (size s).

Lemma in_labels v : In v (labels s) <-> v <= n.
Proof. unfold labels. rewrite in_seq. lia. Qed.

Lemma count_ext p q : (forall v, v <= n -> p v = q v) -> count s p = count s q.
Proof. intros Same. unfold count. f_equal. apply filter_ext_in. now intros v ?%in_labels%Same. Qed.

Lemma length_vector f : length (vector s f) = n.
Proof. unfold vector. now rewrite length_map, length_seq. Qed.

Lemma get_vector f v : 1 <= v <= n -> get (vector s f) v = f v.
Proof.
  intros Range. destruct v as [|v]; [lia|]. cbn [get nth].
  rewrite (nth_indep _ _ (f 0)) by (rewrite length_vector; lia).
  unfold vector. now rewrite map_nth, seq_nth by lia.
Qed.

Lemma row_is_label v : is_row s v = true -> v <= n.
Proof.
  unfold is_row, size. destruct (le_lt_dec (length (border s)) v); [now rewrite nth_overflow|lia].
Qed.

Lemma cell_labels i j : cell s i j = true -> i < j <= n.
Proof.
  unfold cell, is_column, size.
  destruct (le_lt_dec (length (border s)) j); [rewrite nth_overflow by easy|]; lia.
Qed.

(** * Fillings *)

Lemma entry_filling f i j : cell s i j = true -> entry s (filling s f) i j = f i j.
Proof.
  intros Cell. pose proof (cell_labels i j Cell). unfold entry, filling.
  rewrite (look_up (fun i => map (f i) (columns_of s i))); [apply look_up|].
  - unfold columns_of. rewrite <- in_rev, filter_In, in_labels. split; [lia|easy].
  - apply filter_In. rewrite in_labels. unfold cell in Cell. lia.
Qed.

Lemma filling_ext f g :
  (forall i j, cell s i j = true -> f i j = g i j) -> filling s f = filling s g.
Proof.
  intros Same. apply map_ext. intros i. apply map_ext_in. intros j [_ Cell]%in_rev%filter_In. auto.
Qed.

Hypothesis Valid : is_shape s.

Lemma length_border : length (border s) = S n.
Proof. unfold size. destruct Valid, s; [easy|cbn; lia]. Qed.

Lemma is_column_not_row v : v <= n -> is_column s v = negb (is_row s v).
Proof.
  intros Label. unfold is_column, is_row. f_equal. apply nth_indep. rewrite length_border. lia.
Qed.

Lemma sink_is_row : is_row s 0 = true.
Proof. now destruct Valid, s. Qed.

Lemma last_is_column : is_row s n = false.
Proof.
  destruct Valid as (_ & Full & [_ Same]%row_lengths_border). unfold is_row, size.
  rewrite <- last_is_nth. apply no_empty_row. now rewrite Same.
Qed.

Lemma lengths_of_rows : map (fun i => length (columns_of s i)) (rows s) = s.
Proof.
  transitivity (row_lengths (border s)); [|apply row_lengths_border, Valid].
  rewrite <- length_of_row, length_border. apply map_ext_in. intros i [_ Row]%filter_In.
  unfold columns_of. rewrite length_rev. f_equal. apply filter_ext. intros j.
  unfold cell, is_column, is_row. now rewrite Row, andb_true_r.
Qed.

Lemma filling_fits f : map (@length bool) (filling s f) = s.
Proof.
  etransitivity; [|exact lengths_of_rows]. unfold filling. rewrite map_map.
  apply map_ext. intros. apply length_map.
Qed.

Lemma filling_entry T : map (@length bool) T = s -> filling s (entry s T) = T.
Proof.
  intros Fits. apply (fun Same => eq_trans Same (eq_sym lengths_of_rows)) in Fits.
  assert (Distinct : forall test, NoDup (filter test (labels s)))
    by (intros; apply NoDup_filter, seq_NoDup).
  etransitivity; [|apply (look_up_all (rows s) T []); [apply Distinct|]].
  - apply map_ext_in. intros i Row. apply look_up_all; [apply NoDup_rev, Distinct|].
    rewrite <- (map_nth (@length bool)), Fits.
    now apply (look_up (fun i => length (columns_of s i))).
  - apply (f_equal (@length nat)) in Fits. now rewrite !length_map in Fits.
Qed.

Lemma same_entries T U : map (@length bool) T = s -> map (@length bool) U = s ->
  (forall i j, cell s i j = true -> entry s T i j = entry s U i j) -> T = U.
Proof.
  intros Fits Fits' Same. rewrite <- (filling_entry T), <- (filling_entry U) by easy.
  now apply filling_ext.
Qed.
End OnAShape.

(** * All shapes of one size *)

Lemma same_rows s t : is_shape s -> is_shape t -> size s = size t ->
  (forall v, v <= size s -> is_row s v = is_row t v) -> s = t.
Proof.
  intros S T Size Rows.
  rewrite <- (proj2 (row_lengths_border s (proj2 (proj2 S)))).
  rewrite <- (proj2 (row_lengths_border t (proj2 (proj2 T)))). f_equal.
  apply (nth_ext _ _ false false); rewrite !length_border by easy; [congruence|].
  intros v Label. apply Rows. lia.
Qed.

Lemma shapes_are_listed n : exists l, lists (fun s => is_shape s /\ size s = n) l.
Proof.
  pose proof (lists_filter _ (fun steps => nth 0 steps false && negb (nth n steps false)) _
                (lists_bit_lists (S n))) as Borders.
  eassert (number (fun s => is_shape s /\ size s = n) _) as (l & Lists & _); [|eauto].
  eapply (number_bijection border); [|eexists; split; [exact Borders|reflexivity]].
  split; [|split].
  - intros s [Valid <-]. split; [now apply length_border|].
    change (is_row s 0 && negb (is_row s (size s)) = true). now rewrite sink_is_row, last_is_column.
  - intros s t [S Size] [T Size'] Same. apply same_rows; unfold is_row; congruence.
  - intros steps [Length Ends].
    destruct (shape_with_rows n (fun v => nth v steps false)) as (s & Valid & Size & Rows);
      [lia..|].
    exists s. split; [easy|].
    apply (nth_ext _ _ false false); rewrite length_border by easy; [congruence|].
    intros v Label. apply Rows. lia.
Qed.
