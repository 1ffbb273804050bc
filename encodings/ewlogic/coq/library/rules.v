(* The two rules for runs. *)

Theorem invariance {State} (step : State -> State -> bool) (holds : State -> Prop) :
  (forall s t, holds s -> step s t -> holds t) -> forall s t, leads step s t -> holds s -> holds t.
Proof. intros Kept s t Run. induction Run; eauto. Qed.

Fixpoint is_lower (new old : list Z) : bool :=
  match new, old with
  | x :: new, y :: old => (0 <=? x) && (x <=? y) && ((x <? y) || is_lower new old)
  | _, _ => false
  end.

Lemma lowering_ends width : well_founded (fun new old => length new = width /\ is_lower new old).
Proof.
  induction width as [|width Tails].
  - intros old. constructor. now intros [|] [].
  - intros [|y old]; [constructor; now intros [|] []|]. revert old.
    induction y as [y Heads] using (well_founded_ind (Z.lt_wf 0)). intros old.
    induction (Tails old) as [old _ IH]. constructor. intros [|x new] [Width Lower]; [easy|].
    unfold is_true in Lower. cbn in Width, Lower.
    rewrite !andb_true_iff, orb_true_iff, !Z.leb_le, Z.ltb_lt in Lower.
    destruct (Z.eq_dec x y) as [->|]; [apply IH; intuition lia|apply Heads; lia].
Qed.

Theorem descent {State} (step : State -> State -> bool) (holds finished : State -> bool)
  (measure : State -> list Z) width :
  (forall s, length (measure s) = width) ->
  (forall s t, holds s -> step s t -> holds t /\ is_lower (measure t) (measure s)) ->
  (forall s, holds s -> negb (finished s) -> exists t, step s t) ->
  forall s, holds s -> exists t, ends step s /\ leads step s t /\ finished t /\ holds t.
Proof.
  intros Width Falls Progress s Holds.
  assert (Ends : ends step s).
  { remember (measure s) as m eqn:M. revert s Holds M.
    induction (lowering_ends width m) as [m _ IH]. intros s Holds ->. constructor. intros t Step.
    destruct (Falls s t Holds Step). eauto. }
  enough (exists t, leads step s t /\ finished t /\ holds t) as [t] by eauto.
  induction Ends as [s _ IH]. destruct (finished s) eqn:Finished; [eauto using no_step|].
  destruct (Progress s Holds) as [t Step]; [now rewrite Finished|].
  destruct (IH t Step) as (u & Run & Last); [now apply (Falls s)|]. eauto using one_more_step.
Qed.
