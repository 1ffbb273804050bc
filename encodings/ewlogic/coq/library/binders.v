Notation "'every' u .. v , p" := (for_all (fun u => .. (for_all (fun v => p)) ..))
  (at level 200, u binder).
Notation "'some' u .. v , p" := (for_some (fun u => .. (for_some (fun v => p)) ..))
  (at level 200, u binder).
