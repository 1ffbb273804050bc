(* The steps of which generated proofs are made. Each says that some truth values clash. *)

Definition is_label {F : Shape} (v : Z) : bool := (0 <=? v) && (v <=? n).

Ltac by_cases :=
  intros; repeat match goal with b : bool |- _ => destruct b end; cbn in *; intuition easy.
Lemma must_be_true (a : bool) : (a = false -> False) -> a = true. Proof. by_cases. Qed.
Lemma must_be_false (a : bool) : (a = true -> False) -> a = false. Proof. by_cases. Qed.
Lemma affirm (a : bool) : a = true -> a = false -> False. Proof. by_cases. Qed.
Lemma refute (a : bool) : a = false -> a = true -> False. Proof. by_cases. Qed.
Lemma not_1 a : negb a = true -> a = true -> False. Proof. by_cases. Qed.
Lemma not_2 a : negb a = false -> a = false -> False. Proof. by_cases. Qed.
Lemma and_1 a b : a && b = true -> a = false -> False. Proof. by_cases. Qed.
Lemma and_2 a b : a && b = true -> b = false -> False. Proof. by_cases. Qed.
Lemma and_3 a b : a && b = false -> a = true -> b = true -> False. Proof. by_cases. Qed.
Lemma or_1 a b : a || b = false -> a = true -> False. Proof. by_cases. Qed.
Lemma or_2 a b : a || b = false -> b = true -> False. Proof. by_cases. Qed.
Lemma or_3 a b : a || b = true -> a = false -> b = false -> False. Proof. by_cases. Qed.
Lemma implies_1 a b : implb a b = false -> a = false -> False. Proof. by_cases. Qed.
Lemma implies_2 a b : implb a b = false -> b = true -> False. Proof. by_cases. Qed.
Lemma implies_3 a b : implb a b = true -> a = true -> b = false -> False. Proof. by_cases. Qed.
Lemma iff_1 a b : Bool.eqb a b = true -> a = true -> b = false -> False. Proof. by_cases. Qed.
Lemma iff_2 a b : Bool.eqb a b = true -> a = false -> b = true -> False. Proof. by_cases. Qed.
Lemma iff_3 a b : Bool.eqb a b = false -> a = true -> b = true -> False. Proof. by_cases. Qed.
Lemma iff_4 a b : Bool.eqb a b = false -> a = false -> b = false -> False. Proof. by_cases. Qed.
Lemma same_truth a : Bool.eqb a a = false -> False. Proof. by_cases. Qed.
Lemma same_number x : (x =? x) = false -> False. Proof. now rewrite Z.eqb_refl. Qed.
Lemma choose_true p x y : p = true -> (choose p x y =? x) = false -> False.
Proof. intros ->. apply same_number. Qed.
Lemma choose_false p x y : p = false -> (choose p x y =? y) = false -> False.
Proof. intros ->. apply same_number. Qed.
Lemma conjoin {a b} : a = true -> b = true -> a && b = true. Proof. by_cases. Qed.
Lemma detach {a b} : (implb a b = false -> False) -> a = true -> b = true.
Proof. by_cases. Qed.

(* Comparisons as propositions, which spares lia its slowest step. *)
Lemma at_most_true x y : (x <=? y) = true -> x <= y. Proof. apply Z.leb_le. Qed.
Lemma at_most_false x y : (x <=? y) = false -> y < x. Proof. apply Z.leb_gt. Qed.
Lemma less_true x y : (x <? y) = true -> x < y. Proof. apply Z.ltb_lt. Qed.
Lemma less_false x y : (x <? y) = false -> y <= x. Proof. apply Z.ltb_ge. Qed.
Lemma equal_true x y : (x =? y) = true -> x = y. Proof. apply Z.eqb_eq. Qed.
Lemma equal_false x y : (x =? y) = false -> x <> y. Proof. apply Z.eqb_neq. Qed.
Lemma even_true x : is_even x = true -> x mod 2 = 0. Proof. apply Z.eqb_eq. Qed.
Lemma even_false x : is_even x = false -> x mod 2 <> 0. Proof. apply Z.eqb_neq. Qed.
Ltac by_arithmetic := intros; lia.
Ltac by_division := intros; Z.div_mod_to_equations; lia.

Lemma label_range {F : Shape} v : is_label v = true <-> 0 <= v <= n.
Proof. unfold is_label. now rewrite andb_true_iff, !Z.leb_le. Qed.

Lemma in_labels {F : Shape} v : In v labels <-> 0 <= v <= n.
Proof.
  unfold labels, n. rewrite in_map_iff. split.
  - intros (k & <- & H). apply in_seq in H. lia.
  - intros H. exists (Z.to_nat v). rewrite in_seq. lia.
Qed.

Lemma for_all_true {F : Shape} p : for_all p = true <-> forall v, 0 <= v <= n -> p v = true.
Proof. unfold for_all. rewrite forallb_forall. now setoid_rewrite in_labels. Qed.

Lemma for_some_true {F : Shape} p : for_some p = true <-> exists v, 0 <= v <= n /\ p v = true.
Proof. unfold for_some. rewrite existsb_exists. now setoid_rewrite in_labels. Qed.

Lemma sink_is_label (F : Shape) : is_label 0 = false -> False.
Proof. apply affirm, label_range. unfold n. lia. Qed.
Lemma last_is_label (F : Shape) : is_label n = false -> False.
Proof. apply affirm, label_range. unfold n. lia. Qed.

Lemma every_at (F : Shape) p v : for_all p = true -> is_label v = true -> p v = false -> False.
Proof. rewrite for_all_true, label_range. intros H L. now apply affirm, H. Qed.

Lemma some_at (F : Shape) p v : for_some p = false -> is_label v = true -> p v = true -> False.
Proof.
  intros H L P. revert H. apply affirm, for_some_true. exists v. now rewrite <- label_range.
Qed.

(* A label at which p differs from `usual`, if there is one. *)
Definition witness (F : Shape) (usual : bool) (p : Z -> bool) : Z :=
  match find (fun v => xorb usual (p v)) labels with Some v => v | None => 0 end.

Lemma witness_is_label (F : Shape) usual p : is_label (witness F usual p) = false -> False.
Proof.
  unfold witness. destruct (find _ _) eqn:E; [|apply sink_is_label].
  apply find_some in E. now apply affirm, label_range, in_labels.
Qed.

Lemma witness_decides (F : Shape) usual p :
  p (witness F usual p) = usual -> forall v, 0 <= v <= n -> p v = usual.
Proof.
  unfold witness. intros H v L. apply xorb_eq. rewrite xorb_comm. destruct (find _ _) eqn:E.
  - apply find_some in E as [_ E]. now rewrite H, xorb_nilpotent in E.
  - now apply (find_none _ _ E), in_labels.
Qed.

Lemma every_by_witness (F : Shape) p : for_all p = false -> p (witness F true p) = true -> False.
Proof. intros H W. revert H. now apply affirm, for_all_true, witness_decides. Qed.

Lemma some_by_witness (F : Shape) p : for_some p = true -> p (witness F false p) = false -> False.
Proof.
  rewrite for_some_true. intros (v & L & P) W. now rewrite (witness_decides F _ _ W v L) in P.
Qed.

Lemma first_is_least (F : Shape) p : let least := first_round p in
  (0 <=? least) && (least <=? n + 1) && (every r, (least <=? r) || negb (p r))
  && ((n <? least) || p least) = false -> False.
Proof.
  assert (A : forall length from, let stop := Z.of_nat (from + length) in
    let least := fold_right (fun r => choose (p r) r) stop (map Z.of_nat (seq from length)) in
    Z.of_nat from <= least <= stop /\ (forall r, Z.of_nat from <= r < least -> p r = false)
    /\ (least < stop -> p least = true)).
  { induction length as [|length IH]; intros from; cbn [seq map fold_right]; [repeat split; lia|].
    destruct (p (Z.of_nat from)) eqn:P; cbn [choose]; [repeat split; auto; lia|].
    rewrite Nat.add_succ_r. destruct (IH (S from)) as (R & Before & At). cbn [Nat.add] in *.
    repeat split; auto; try lia. intros r Hr.
    destruct (Z.eq_dec r (Z.of_nat from)) as [->|]; [easy|apply Before; lia]. }
  specialize (A (S size) O). cbv zeta in *.
  replace (Z.of_nat (0 + S size)) with (n + 1) in A by (unfold n; lia).
  fold labels in A. fold (first_round p) in A. destruct A as (R & Before & At).
  apply affirm, conjoin; [apply conjoin; [apply conjoin; apply Z.leb_le; lia|]|].
  - apply for_all_true. intros r L. destruct (Z.leb_spec (first_round p) r); [easy|].
    now rewrite Before by lia.
  - destruct (Z.ltb_spec n (first_round p)); [easy|apply At; lia].
Qed.

Lemma one_round_on {F : Shape} {A} (start : A) step r :
  is_label r = true -> by_rounds start step (r + 1) = step r (by_rounds start step r).
Proof.
  rewrite label_range. intros L. unfold by_rounds.
  replace (Z.to_nat (r + 1)) with (S (Z.to_nat r)) by lia. cbn [after]. now rewrite Z2Nat.id.
Qed.
