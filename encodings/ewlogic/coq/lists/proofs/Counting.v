(* Counting finite sets: by a one-to-one correspondence, as a sum, and as a product. *)
From Coq Require Import Arith Bool List Lia.
From EW Require Import Sandpiles Families Lists.
Import ListNotations.

Lemma number_unique {A} (P : A -> Prop) k m : number P k -> number P m -> k = m.
Proof.
  intros (l & [Distinct All] & <-) (l' & [Distinct' All'] & <-).
  apply Nat.le_antisymm; apply NoDup_incl_length; firstorder.
Qed.

Lemma lists_ext {A} (P Q : A -> Prop) l : lists P l -> (forall x, P x <-> Q x) -> lists Q l.
Proof. intros [Distinct All] Same. split; [easy|]. intros x. now rewrite All. Qed.

Lemma number_ext {A} (P Q : A -> Prop) k : number P k -> (forall x, P x <-> Q x) -> number Q k.
Proof. intros (l & Lists & Length) Same. exists l. eauto using lists_ext. Qed.

Lemma lists_filter {A} (P : A -> Prop) test l :
  lists P l -> lists (fun x => P x /\ test x = true) (filter test l).
Proof.
  intros [Distinct All]. split; [now apply NoDup_filter|]. intros x. now rewrite filter_In, All.
Qed.

(** * Correspondences *)

Lemma number_by_relation {A B} (R : A -> B -> Prop) (P : A -> Prop) (Q : B -> Prop) k :
  (forall x, P x -> exists y, Q y /\ R x y) ->
  (forall y, Q y -> exists x, P x /\ R x y) ->
  (forall x x' y y', P x -> P x' -> Q y -> Q y' -> R x y -> R x' y' -> x = x' <-> y = y') ->
  number P k -> number Q k.
Proof.
  intros Total Onto OneToOne (l & [Distinct All] & <-).
  enough (Image : number (fun y => Q y /\ exists x, In x l /\ R x y) (length l)).
  { apply (number_ext _ _ _ Image). setoid_rewrite All. firstorder. }
  assert (Inside : forall x, In x l -> P x) by apply All. clear All Onto.
  induction Distinct as [|x l New _ IH].
  - exists []. repeat split; try constructor; firstorder.
  - destruct IH as (m & [Distinct All] & Length); [auto using in_cons|].
    assert (Px : P x) by auto using in_eq. destruct (Total x Px) as (y & Qy & Related).
    exists (y :: m). split; [split|cbn; congruence].
    + constructor; [|easy]. intros (_ & x' & Earlier & Related')%All.
      enough (x = x') by congruence. apply (OneToOne x x' y y); auto using in_cons.
    + intros y'. cbn. rewrite All. split.
      * intros [<-|(Qy' & x' & Earlier & Related')]; eauto 6.
      * intros (Qy' & x' & [<-|Earlier] & Related'); [left|eauto 6]. now apply (OneToOne x x y y').
Qed.

Lemma number_bijection {A B} (f : A -> B) P Q k : bijection f P Q -> number P k <-> number Q k.
Proof.
  intros (Into & Injective & Onto). split.
  - apply (number_by_relation (fun x y => f x = y)); [eauto|easy|].
    intros x x' y y' Px Px' _ _ <- <-. split; [congruence|auto].
  - apply (number_by_relation (fun y x => f x = y)); [easy|eauto|].
    intros y y' x x' _ _ Px Px' <- <-. split; [auto|congruence].
Qed.

Lemma bijection_after {A B C} (f : A -> B) (g : B -> C) P Q R :
  bijection f P Q -> bijection g Q R -> bijection (fun x => g (f x)) P R.
Proof.
  intros (Into & Injective & Onto) (Into' & Injective' & Onto'). repeat split; auto.
  intros z (y & (x & Px & <-)%Onto & <-)%Onto'. eauto.
Qed.

(** * Sums *)

Lemma lists_map {A B} (f : A -> B) P l : (forall x y, f x = f y -> x = y) ->
  lists P l -> lists (fun y => exists x, f x = y /\ P x) (map f l).
Proof.
  intros Injective [Distinct All]. split; [|intros y; rewrite in_map_iff; now setoid_rewrite All].
  clear All. induction Distinct as [|x l New _ IH]; constructor; [|easy].
  now intros (y & ->%Injective & Again)%in_map_iff.
Qed.

Lemma lists_app {A} (P Q : A -> Prop) l m :
  lists P l -> lists Q m -> (forall x, P x -> ~ Q x) -> lists (fun x => P x \/ Q x) (l ++ m).
Proof.
  intros [Distinct All] [Distinct' All'] Apart. split.
  - apply NoDup_of_app; [easy..|]. intros x. rewrite All, All'. apply Apart.
  - intros x. now rewrite in_app_iff, All, All'.
Qed.

(* The pairs (x, y) with x in a list, when each x has its own set of y. *)
Lemma lists_pairs {A B} (Q : A -> B -> Prop) x l first others :
  ~ In x l -> lists (Q x) first -> lists (fun '(x', y) => In x' l /\ Q x' y) others ->
  lists (fun '(x', y) => In x' (x :: l) /\ Q x' y) (map (pair x) first ++ others).
Proof.
  intros New First Others. apply (lists_map (pair x)) in First; [|congruence].
  eapply lists_ext; [apply (lists_app _ _ _ _ First Others)|].
  - now intros ? (y & <- & _) [Again _].
  - intros [x' y]. cbn. split; [intros [(y' & [= -> ->] & Holds)|]; tauto|].
    intros [[<-|Inside] Holds]; eauto.
Qed.

Lemma number_pairs {A B} (P : A -> Prop) (Q : A -> B -> Prop) k l :
  lists P l -> (forall x, P x -> number (Q x) (k x)) ->
  number (fun '(x, y) => P x /\ Q x y) (list_sum (map k l)).
Proof.
  intros [Distinct All] Each.
  apply (number_ext (fun '(x, y) => In x l /\ Q x y)); [|intros [x y]; now rewrite All].
  setoid_rewrite <- All in Each. clear All. induction Distinct as [|x l New _ IH].
  - exists []. split; [split; [constructor|now intros []]|easy].
  - destruct IH as (others & Others & Length); [auto using in_cons|].
    destruct (Each x (in_eq _ _)) as (first & First & Length').
    eexists. split; [exact (lists_pairs Q x l _ _ New First Others)|].
    now rewrite length_app, length_map, Length, Length'.
Qed.

Lemma as_many_pairs {A B C} (P : A -> Prop) (Q : A -> B -> Prop) (R : A -> C -> Prop) l :
  lists P l -> (forall x, P x -> as_many (Q x) (R x)) ->
  as_many (fun '(x, y) => P x /\ Q x y) (fun '(x, y) => P x /\ R x y).
Proof.
  intros [Distinct All] Each.
  enough (as_many (fun '(x, y) => In x l /\ Q x y) (fun '(x, y) => In x l /\ R x y))
    as (k & Left & Right).
  { exists k. split; [apply (number_ext _ _ _ Left)|apply (number_ext _ _ _ Right)];
      intros [x y]; now rewrite All. }
  setoid_rewrite <- All in Each. clear All. induction Distinct as [|x l New _ IH].
  - exists 0. split; exists []; (split; [split; [constructor|now intros []]|easy]).
  - destruct IH as (k & (qs & Qs & Lq) & (rs & Rs & Lr)); [auto using in_cons|].
    destruct (Each x (in_eq _ _)) as (m & (q & Q1 & Lq1) & (r & R1 & Lr1)).
    exists (m + k). split; eexists; (split; [eapply lists_pairs; eassumption|]);
      rewrite length_app, length_map; congruence.
Qed.

(** * Products *)

(* Every way to pick one of its options for each element of a list. *)
Fixpoint choices {A B} (options : B -> list A) (l : list B) : list (list A) :=
  match l with
  | [] => [[]]
  | y :: l => let rest := choices options l in flat_map (fun x => map (cons x) rest) (options y)
  end.

Lemma lists_choices {A B} (R : A -> B -> Prop) options l :
  (forall y, lists (fun x => R x y) (options y)) ->
  lists (fun picked => Forall2 R picked l) (choices options l).
Proof.
  intros Options. induction l as [|y l Rest]; cbn.
  - split; [now repeat constructor|]. intros picked.
    split; [now intros [<-|[]]|inversion 1; now left].
  - destruct (Options y) as [Distinct All]. split.
    + clear All. induction Distinct as [|x xs New _ IH]; cbn; [constructor|].
      apply NoDup_of_app; [eapply lists_map; [congruence|exact Rest]|easy|].
      intros ? (r & <- & _)%in_map_iff (x' & Again & (r' & [= -> _] & _)%in_map_iff)%in_flat_map.
      easy.
    + intros picked. rewrite in_flat_map. setoid_rewrite in_map_iff. setoid_rewrite All.
      setoid_rewrite (proj2 Rest). split; [intros (x & First & r & <- & Others); auto|].
      inversion 1; eauto.
Qed.

Lemma length_choices {A B} (options : B -> list A) l :
  length (choices options l) = product (map (fun y => length (options y)) l).
Proof.
  induction l as [|y l IH]; [easy|]. unfold product in *. cbn. rewrite <- IH.
  induction (options y) as [|x xs Others]; cbn; [easy|]. now rewrite length_app, length_map, Others.
Qed.

Lemma number_below bounds : number (fun a => Forall2 lt a bounds) (product bounds).
Proof.
  exists (choices (seq 0) bounds). split.
  - apply lists_choices. intros bound. split; [apply seq_NoDup|]. intros x. rewrite in_seq. lia.
  - rewrite length_choices. f_equal. rewrite <- map_id. apply map_ext. intros. apply length_seq.
Qed.

Definition bit_lists k := choices (fun _ => [true; false]) (repeat tt k).

Lemma lists_bit_lists k : lists (fun bits => length bits = k) (bit_lists k).
Proof.
  eapply lists_ext; [apply (lists_choices (fun _ _ => True))|].
  - intros _. split; [repeat constructor; cbn; intuition easy|intros []; cbn; tauto].
  - intros bits. split; [|intros <-; induction bits; cbn; auto].
    revert bits. induction k; inversion 1; cbn; auto.
Qed.

Lemma lists_fillings shape :
  lists (fun T => map (@length bool) T = shape) (choices bit_lists shape).
Proof.
  eapply lists_ext; [apply (lists_choices (fun bits k => length bits = k)), lists_bit_lists|].
  intros T. split; [induction 1; cbn; congruence|intros <-; induction T; cbn; auto].
Qed.
