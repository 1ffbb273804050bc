(* The general facts about finite sets, each in the form in which a generated proof cites it. *)

Lemma implies_intro (a b : bool) : (a = true -> b = true) -> implb a b = true.
Proof. destruct a; auto. Qed.
Ltac assume H := apply affirm, implies_intro; intros H.

Lemma sum_le (f g : Z -> Z) l : (forall v, In v l -> f v <= g v) ->
  fold_right Z.add 0 (map f l) <= fold_right Z.add 0 (map g l) /\
  forall v, In v l -> f v < g v -> fold_right Z.add 0 (map f l) < fold_right Z.add 0 (map g l).
Proof.
  induction l as [|x l IH]; intros H; cbn; [easy|].
  destruct IH as [Le Lt]; [auto with datatypes|]. pose proof (H x (in_eq _ _)).
  split; [lia|]. intros v [->|L] S; [|specialize (Lt v L S)]; lia.
Qed.

Lemma total_le {F : Shape} f g : (forall v, 0 <= v <= n -> f v <= g v) ->
  total f <= total g /\ forall v, 0 <= v <= n -> f v < g v -> total f < total g.
Proof. setoid_rewrite <- in_labels. apply sum_le. Qed.

Lemma total_eq {F : Shape} f g : (forall v, 0 <= v <= n -> f v = g v) -> total f = total g.
Proof. intros H. apply Z.le_antisymm; apply total_le; intros v L; rewrite (H v L); lia. Qed.

Lemma total_add {F : Shape} f g : total f + total g = total (fun v => f v + g v).
Proof. unfold total. induction labels; cbn; lia. Qed.

Lemma total_constant {F : Shape} x : total (fun _ => x) = x * (n + 1).
Proof.
  replace (n + 1) with (Z.of_nat (S size)) by (unfold n; lia). unfold total, labels. generalize O.
  induction (S size) as [|k IH]; intros from; cbn [seq map fold_right]; rewrite ?IH; lia.
Qed.

Lemma total_single {F : Shape} f x :
  0 <= x <= n -> (forall v, 0 <= v <= n -> v <> x -> f v = 0) -> total f = f x.
Proof.
  intros L H. assert (A : forall length from, 0 <= Z.of_nat (from + length) <= n + 1 ->
    fold_right Z.add 0 (map f (map Z.of_nat (seq from length)))
    = choose ((Z.of_nat from <=? x) && (x <? Z.of_nat (from + length))) (f x) 0).
  { induction length as [|length IH]; intros from R; cbn [seq map fold_right].
    - destruct (Z.leb_spec (Z.of_nat from) x), (Z.ltb_spec x (Z.of_nat (from + 0))); cbn; lia.
    - rewrite IH by lia. rewrite Nat.add_succ_r. cbn [Nat.add].
      destruct (Z.eq_dec (Z.of_nat from) x) as [E|E];
        [rewrite E|rewrite (H (Z.of_nat from)) by lia];
      repeat match goal with |- context [?a <=? ?b] => destruct (Z.leb_spec a b) end;
      destruct (Z.ltb_spec x (Z.of_nat (S (from + length)))); cbn [andb choose]; lia. }
  unfold total, labels. rewrite A by (unfold n; lia). unfold n in L.
  destruct (Z.leb_spec (Z.of_nat 0) x), (Z.ltb_spec x (Z.of_nat (0 + S size))); cbn; lia.
Qed.

Lemma count_le {F : Shape} (a b : Z -> bool) : (every v, a v implies b v) = true ->
  count a <= count b /\ ((some v, b v && negb (a v)) = true -> count a < count b).
Proof.
  rewrite for_all_true, for_some_true. intros H.
  destruct (total_le (fun v => choose (a v) 1 0) (fun v => choose (b v) 1 0)) as [Le Lt].
  - intros v L. specialize (H v L). now destruct (a v), (b v).
  - split; [exact Le|]. intros (v & L & S). apply (Lt v L). now destruct (a v), (b v).
Qed.

Lemma least_in_list (s : Z -> bool) (less : Z -> Z -> bool) l :
  (forall u, In u l -> less u u = false) ->
  (forall u v w, In u l -> In v l -> In w l ->
     less u v = true -> less v w = true -> less u w = true) ->
  existsb s l = true ->
  exists v, In v l /\ s v = true /\ forall u, In u l -> s u && less u v = false.
Proof.
  induction l as [|x l IH]; intros Strict Chain Some; [easy|]. cbn in Some.
  destruct (existsb s l) eqn:E.
  - destruct IH as (v & L & S & Least);
      [intros; apply Strict; now right|intros u v w ? ? ?; apply Chain; now right|easy|].
    destruct (s x && less x v) eqn:X;
      [|exists v; repeat split; auto with datatypes; intros u [<-|U]; auto].
    apply andb_true_iff in X as [Sx X]. exists x. split; [apply in_eq|split; [easy|]].
    intros u [<-|U]; [rewrite Strict by apply in_eq; apply andb_false_r|].
    specialize (Least u U). destruct (less u x) eqn:Ux; [|apply andb_false_r].
    rewrite (Chain u x v) in Least; auto with datatypes.
  - rewrite orb_false_r in Some. exists x. split; [apply in_eq|split; [easy|]].
    intros u [<-|U]; [rewrite Strict by apply in_eq; apply andb_false_r|].
    destruct (s u) eqn:S; [|easy]. enough (existsb s l = true) by congruence.
    apply existsb_exists. eauto.
Qed.

Lemma least_label {F : Shape} (s : Z -> bool) (less : Z -> Z -> bool) :
  (forall u, 0 <= u <= n -> less u u = false) ->
  (forall u v w, 0 <= u <= n -> 0 <= v <= n -> 0 <= w <= n ->
     less u v = true -> less v w = true -> less u w = true) ->
  for_some s = true -> (some v, s v && (every u, negb (s u && less u v))) = true.
Proof.
  setoid_rewrite <- in_labels. intros Strict Chain Some.
  destruct (least_in_list s less labels Strict Chain Some) as (v & L & S & Least).
  apply existsb_exists. exists v. split; [easy|]. apply conjoin, forallb_forall; [easy|].
  intros u U. now rewrite Least.
Qed.

Lemma fact_induction (F : Shape) (p : Z -> bool) :
  (p 0 && (every r, (r <? n) && p r implies p (r + 1)) implies every r, p r) = false -> False.
Proof.
  assume H. apply andb_true_iff in H as [Start Step]. rewrite for_all_true in *. intros r [L U].
  revert U. pattern r. apply natlike_ind; [easy| |easy]. intros x X IH U.
  specialize (Step x). rewrite IH, (proj2 (Z.ltb_lt x n)) in Step by lia. apply Step. lia.
Qed.

Lemma fact_minimal_element (F : Shape) (s : Z -> bool) (less : Z -> Z -> bool) :
  ((every u, negb (less u u)) && (every u v w, less u v && less v w implies less u w)
   && (some v, s v) implies some v, s v && (every u, negb (s u && less u v))) = false -> False.
Proof.
  assume H. rewrite !andb_true_iff, !for_all_true in H. destruct H as [[Strict Chain] Some].
  apply least_label; [intros; now apply negb_true_iff, Strict| |easy].
  intros u v w U V W A B. specialize (Chain u U). rewrite for_all_true in Chain.
  specialize (Chain v V). rewrite for_all_true in Chain. specialize (Chain w W).
  now rewrite A, B in Chain.
Qed.

Lemma fact_least_value (F : Shape) (s : Z -> bool) (f : Z -> Z) :
  ((some v, s v) implies some v, s v && (every u, negb (s u && (f u <? f v)))) = false -> False.
Proof.
  assume H. apply (least_label s (fun u v => f u <? f v)); [intros; apply Z.ltb_irrefl| |easy].
  intros u v w _ _ _. rewrite !Z.ltb_lt. lia.
Qed.

Lemma fact_vertex_count (F : Shape) : (count (fun _ => true) =? n + 1) = false -> False.
Proof. apply affirm, Z.eqb_eq. unfold count. rewrite total_constant. apply Z.mul_1_l. Qed.

Lemma fact_positive_count (F : Shape) (a : Z -> bool) :
  (0 <=? count a) && (0 <? count a <=> (some v, a v)) = false -> False.
Proof.
  assert (A : 0 <= count a /\ (0 <? count a) = for_some a).
  { unfold count, total, for_some. induction labels as [|x l [Low Same]]; [easy|].
    cbn [map fold_right existsb].
    destruct (a x); cbn [choose orb]; [rewrite Z.ltb_lt|]; now split; try lia. }
  destruct A as [Low ->]. apply affirm, conjoin; [now apply Z.leb_le|apply eqb_reflx].
Qed.

Lemma fact_equal_sets (F : Shape) (a b : Z -> bool) :
  ((every v, a v <=> b v) implies count a =? count b) = false -> False.
Proof.
  assume H. rewrite for_all_true in H. apply Z.eqb_eq, total_eq. intros v L.
  now rewrite (eqb_prop _ _ (H v L)).
Qed.

Lemma fact_subset (F : Shape) (a b : Z -> bool) :
  ((every v, a v implies b v) implies count a <=? count b) = false -> False.
Proof. assume H. now apply Z.leb_le, count_le. Qed.

Lemma fact_proper_subset (F : Shape) (a b : Z -> bool) :
  ((every v, a v implies b v) && (some v, b v && negb (a v)) implies count a <? count b) = false
  -> False.
Proof. assume H. apply andb_true_iff in H. now apply Z.ltb_lt, count_le. Qed.

Lemma fact_one_more (F : Shape) (a : Z -> bool) x (b : Z -> bool) : is_label x = true ->
  (negb (a x) && (every v, b v <=> a v || (v =? x)) implies count a + 1 =? count b) = false
    -> False.
Proof.
  intros L%label_range. assume H. apply andb_true_iff in H as [New H]. rewrite for_all_true in H.
  assert (One : total (fun v => choose (v =? x) 1 0) = 1).
  { rewrite (total_single _ x L); [now rewrite Z.eqb_refl|now intros v _ ->%Z.eqb_neq]. }
  apply Z.eqb_eq. rewrite <- One. unfold count. rewrite total_add. apply total_eq. intros v V.
  rewrite (eqb_prop _ _ (H v V)).
  destruct (Z.eqb_spec v x) as [->|]; [destruct (a x)|destruct (a v)]; easy.
Qed.

Lemma fact_disjoint_union (F : Shape) (a b both : Z -> bool) :
  ((every v, negb (a v && b v) && (both v <=> a v || b v)) implies count a + count b =? count both)
  = false -> False.
Proof.
  assume H. rewrite for_all_true in H. apply Z.eqb_eq. unfold count. rewrite total_add.
  apply total_eq. intros v L. specialize (H v L). now destruct (a v), (b v), (both v).
Qed.

Lemma fact_smaller_terms (F : Shape) (f g : Z -> Z) :
  ((every v, f v <=? g v)
   implies (total f <=? total g) && ((every v, g v <=? f v) || (total f <? total g))) = false
     -> False.
Proof.
  assume H. rewrite for_all_true in H. setoid_rewrite Z.leb_le in H.
  destruct (total_le f g H) as [Le Lt]. apply conjoin; [now apply Z.leb_le|].
  destruct (Z.ltb_spec (total f) (total g)); [apply orb_true_r|]. rewrite orb_false_r.
  apply for_all_true. intros v L. specialize (Lt v L). apply Z.leb_le. lia.
Qed.

Lemma fact_sum_of_sums (F : Shape) (f g both : Z -> Z) :
  ((every v, f v + g v =? both v) implies total f + total g =? total both) = false -> False.
Proof.
  assume H. rewrite for_all_true in H. apply Z.eqb_eq. rewrite total_add. apply total_eq.
  intros v L. now apply Z.eqb_eq, H.
Qed.

Lemma fact_single_term (F : Shape) (f : Z -> Z) x : is_label x = true ->
  ((every v, (v =? x) || (f v =? 0)) implies total f =? f x) = false -> False.
Proof.
  intros L%label_range. assume H. rewrite for_all_true in H. apply Z.eqb_eq, total_single; [easy|].
  intros v V Other%Z.eqb_neq. specialize (H v V). rewrite Other in H. now apply Z.eqb_eq.
Qed.

Lemma fact_sum_of_ones (F : Shape) (a : Z -> bool) :
  (total (fun v => choose (a v) 1 0) =? count a) = false -> False.
Proof. apply same_number. Qed.

Lemma fact_double_counting (F : Shape) (r : Z -> Z -> bool) :
  (total (fun u => count (fun v => r u v)) =? total (fun v => count (fun u => r u v))) = false
  -> False.
Proof.
  apply affirm, Z.eqb_eq. unfold count at 2. unfold total at 1 3.
  induction labels as [|u l IH]; cbn [map fold_right]; [now rewrite total_constant|].
  rewrite IH. apply total_add.
Qed.
