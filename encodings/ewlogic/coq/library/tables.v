(* A function given by its values at some places, and 0 elsewhere. *)
Definition table (values : list (list Z * Z)) (place : list Z) : Z :=
  fold_right (fun '(key, x) rest => if list_eq_dec Z.eq_dec key place then x else rest) 0 values.
