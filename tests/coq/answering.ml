(* Answers questions with the extracted definitions. A question is a line "name|shape|argument";
   numbers are separated by spaces, and the rows of a tableau by "/". *)
open Extracted

let rec to_nat k = if k = 0 then O else S (to_nat (k - 1))
let rec of_nat = function O -> 0 | S k -> 1 + of_nat k
let numbers text = List.map (fun x -> to_nat (int_of_string x)) (String.split_on_char ' ' text)
let bits row = List.init (String.length row) (fun k -> row.[k] = '1')
let tableau text = List.map bits (String.split_on_char '/' text)
let show_numbers l = String.concat " " (List.map (fun k -> string_of_int (of_nat k)) l)
let show_row row = String.concat "" (List.map (fun bit -> if bit then "1" else "0") row)
let show_tableau t = String.concat "/" (List.map show_row t)
let show_pair show (x, decoration) = show x ^ "|" ^ show_numbers decoration

let answer name shape argument =
  match name with
  | "toppling" -> show_numbers (toppling shape (numbers argument))
  | "minrec" -> show_numbers (minrec shape (numbers argument))
  | "psi" -> show_pair show_tableau (psi shape (numbers argument))
  | "to_permutation" -> show_pair show_numbers (to_permutation shape (numbers argument))
  | "phi_tc" -> show_numbers (phi_tc shape (tableau argument))
  | "nu" -> show_numbers (nu shape (tableau argument))
  | "mu" -> show_numbers (mu shape (numbers argument))
  | _ -> failwith name

let () =
  try
    while true do
      match String.split_on_char '|' (read_line ()) with
      | [ name; shape; argument ] -> print_endline (answer name (numbers shape) argument)
      | _ -> failwith "three fields"
    done
  with End_of_file -> ()
