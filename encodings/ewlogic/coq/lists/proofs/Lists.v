(* Facts about lists that the standard library lacks, or names differently in different versions. *)
From Coq Require Import Arith Bool List Sorted Permutation Lia.
From EW Require Import Sandpiles.
Import ListNotations.

Lemma length_map {A B} (f : A -> B) l : length (map f l) = length l.
Proof. induction l; cbn; congruence. Qed.

Lemma length_app {A} (l m : list A) : length (l ++ m) = length l + length m.
Proof. induction l; cbn; congruence. Qed.

Lemma length_rev {A} (l : list A) : length (rev l) = length l.
Proof. symmetry. apply Permutation_length, Permutation_rev. Qed.

Lemma length_seq k : forall from, length (seq from k) = k.
Proof. induction k; cbn; congruence. Qed.

Lemma filter_of_map {A B} test (f : A -> B) l :
  filter test (map f l) = map f (filter (fun x => test (f x)) l).
Proof. induction l as [|x l IH]; cbn; [easy|]. destruct (test (f x)); cbn; congruence. Qed.

Lemma NoDup_of_app {A} (l m : list A) :
  NoDup l -> NoDup m -> (forall x, In x l -> ~ In x m) -> NoDup (l ++ m).
Proof.
  induction 1 as [|x l New _ IH]; intros Distinct Apart; cbn in *; [easy|].
  constructor; [rewrite in_app_iff|]; firstorder.
Qed.

Lemma member_iff v l : member v l = true <-> In v l.
Proof.
  unfold member. rewrite existsb_exists. setoid_rewrite Nat.eqb_eq.
  split; [now intros (x & Inside & ->)|eauto].
Qed.

Lemma member_filter v test l : In v l -> member v (filter test l) = test v.
Proof. intros Inside. apply eq_true_iff_eq. rewrite member_iff, filter_In. tauto. Qed.

(** * Finding an element *)

Lemma index_map {A B} test (f : A -> B) l : index test (map f l) = index (fun x => test (f x)) l.
Proof. induction l as [|x l IH]; cbn; [|rewrite IH]; easy. Qed.

Lemma index_at_most {A} test (l : list A) : index test l <= length l.
Proof. induction l as [|x l IH]; cbn; [|destruct (test x)]; lia. Qed.

Lemma index_finds {A} test (l : list A) x default : In x l -> test x = true ->
  index test l < length l /\ test (nth (index test l) l default) = true.
Proof.
  intros Inside Passes. induction l as [|y l IH]; cbn; [easy|].
  destruct (test y) eqn:First; [split; [lia|easy]|].
  destruct Inside as [->|[Less Found]%IH]; [congruence|]. split; [lia|easy].
Qed.

Lemma nth_index v l : In v l -> index (Nat.eqb v) l < length l /\ nth (index (Nat.eqb v) l) l 0 = v.
Proof.
  intros Inside. destruct (index_finds (Nat.eqb v) l v 0 Inside (Nat.eqb_refl v)) as [Less Found].
  apply Nat.eqb_eq in Found. auto.
Qed.

Lemma index_nth l k : NoDup l -> k < length l -> index (Nat.eqb (nth k l 0)) l = k.
Proof.
  intros Distinct Less. destruct (nth_index (nth k l 0) l) as [Within Same]; [now apply nth_In|].
  now apply (NoDup_nth l 0).
Qed.

(* A list of values beside a list of keys is a table. *)
Lemma look_up {A} (f : nat -> A) keys key default :
  In key keys -> nth (index (Nat.eqb key) keys) (map f keys) default = f key.
Proof.
  intros [Less Found]%nth_index.
  now rewrite (nth_indep _ default (f 0)), map_nth, Found by now rewrite length_map.
Qed.

Lemma look_up_all {A} keys (values : list A) default : NoDup keys -> length values = length keys ->
  map (fun key => nth (index (Nat.eqb key) keys) values default) keys = values.
Proof.
  intros Distinct. revert values.
  induction Distinct as [|key keys New _ IH]; intros [|x values]; try easy.
  intros [=Length].
  cbn [map index]. rewrite Nat.eqb_refl. f_equal. etransitivity; [|exact (IH _ Length)].
  apply map_ext_in. intros other Inside. now destruct (Nat.eqb_spec other key) as [->|].
Qed.

(** * Lists indexed from 1 *)

Lemma get_ext a b :
  length a = length b -> (forall v, 1 <= v <= length a -> get a v = get b v) -> a = b.
Proof.
  intros Length Same. apply (nth_ext _ _ 0 0 Length). intros k Less. apply (Same (S k)). lia.
Qed.

Lemma below_iff a b :
  Forall2 lt a b <-> length a = length b /\ forall v, 1 <= v <= length b -> get a v < get b v.
Proof.
  split.
  - induction 1 as [|x y a b Less _ [Length IH]]; cbn [length]; (split; [lia|]); [lia|].
    intros [|[|v]] Range; [lia|easy|apply (IH (S v)); lia].
  - revert b. induction a as [|x a IH]; intros [|y b] [Length Less]; try easy; constructor.
    + apply (Less 1). cbn. lia.
    + apply IH. split; [auto|]. intros [|v] Range; [lia|]. apply (Less (S (S v))). cbn. lia.
Qed.

(** * Sorted lists *)

Section Sorted.
Context {A : Type} (R : A -> A -> Prop).

Lemma sorted_app l m : StronglySorted R l -> StronglySorted R m ->
  (forall x y, In x l -> In y m -> R x y) -> StronglySorted R (l ++ m).
Proof.
  induction 1 as [|x l _ IH First]; intros Second Across; cbn in *; [easy|].
  constructor; [auto|]. apply Forall_app. split; [easy|]. apply Forall_forall. auto.
Qed.

Lemma sorted_NoDup l : (forall x, ~ R x x) -> StronglySorted R l -> NoDup l.
Proof.
  intros Strict. induction 1 as [|x l _ IH First]; constructor; [|easy].
  rewrite Forall_forall in First. now intros Again%First%Strict.
Qed.
End Sorted.

Lemma sorted_index (R : nat -> nat -> Prop) l u v :
  (forall x y, R x y -> ~ R y x) -> StronglySorted R l -> In u l -> In v l ->
  index (Nat.eqb u) l < index (Nat.eqb v) l <-> R u v.
Proof.
  intros OneWay. induction 1 as [|x l _ IH First]; [easy|]. rewrite Forall_forall in First.
  intros U V. cbn in *. destruct (Nat.eqb_spec u x) as [->|], (Nat.eqb_spec v x) as [->|].
  - split; [lia|]. intros Loop. now destruct (OneWay x x).
  - split; [|lia]. intros _. apply First. intuition congruence.
  - split; [lia|]. intros Back. destruct (OneWay u x Back). apply First. intuition congruence.
  - rewrite <- IH by intuition congruence. lia.
Qed.

(* The order of its elements determines a list. *)
Lemma same_order_same_list l : forall m, NoDup l -> Permutation l m ->
  (forall u v, In u l -> In v l ->
     index (Nat.eqb u) l < index (Nat.eqb v) l -> index (Nat.eqb u) m < index (Nat.eqb v) m) ->
  l = m.
Proof.
  induction l as [|x l IH]; intros m Distinct Same Order; [now apply Permutation_nil in Same|].
  destruct m as [|y m]; [now apply Permutation_length in Same|].
  apply NoDup_cons_iff in Distinct as [New Distinct].
  assert (y = x) as ->.
  { specialize (Order x y (in_eq _ _) (Permutation_in y (Permutation_sym Same) (in_eq _ _))).
    cbn in Order. rewrite !Nat.eqb_refl in Order. destruct (Nat.eqb_spec y x); lia. }
  f_equal. apply IH; [easy|now apply Permutation_cons_inv in Same|].
  intros u v U V. specialize (Order u v (or_intror U) (or_intror V)). cbn in Order.
  destruct (Nat.eqb_spec u x), (Nat.eqb_spec v x); try congruence. lia.
Qed.
