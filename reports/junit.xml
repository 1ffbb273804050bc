<?xml version="1.0" encoding="utf-8"?>
<testsuites name="ewcheck verify" tests="121" failures="0" errors="0" time="0.0">
  <testsuite name="ewcheck.enumerate" tests="56" errors="0" failures="0" skipped="0" time="0.0">
    <testcase name="abelian" classname="ewcheck.enumerate" time="0.0">
      <system-out>holds to size 6
63 shapes, 5,341 models
Toppling unstable vertices ends, from any configuration, in a stable one that does not depend on the order.</system-out>
    </testcase>
    <testcase name="prop-2.5" classname="ewcheck.enumerate" time="0.0">
      <system-out>holds to size 6
63 shapes, 10,606 models
A stable configuration has a burning order exactly when adding grains to the maximal stable one can reach it. Burning then gives the configuration back.</system-out>
    </testcase>
    <testcase name="spanning-trees" classname="ewcheck.enumerate" time="0.0">
      <system-out>holds to size 6
63 shapes, 2,396 models
A Ferrers graph has as many recurrent configurations as spanning trees: the grains above minrec pick each vertex's parent from the block before, and that is a bijection.</system-out>
    </testcase>
    <testcase name="level" classname="ewcheck.enumerate" time="0.0">
      <system-out>holds to size 6
63 shapes, 2,396 models
The least total height is the number of edges less the sink's degree. So if ψ(c) = (T, a), the level of c is the sum of a.</system-out>
    </testcase>
    <testcase name="orientations" classname="ewcheck.enumerate" time="0.0">
      <system-out>holds to size 6
63 shapes, 1,746 models
Reading entries as directions matches EW-tableaux with the acyclic orientations whose only sink is 0.</system-out>
    </testcase>
    <testcase name="excedances" classname="ewcheck.enumerate" time="0.0">
      <system-out>holds to size 6
63 shapes, 1,746 models
A shape has as many EW-tableaux as there are permutations whose excedances are its rows other than 0: cutting Ψ(T) into cycles is a bijection.</system-out>
    </testcase>
    <testcase name="def-3.1" classname="ewcheck.enumerate" time="0.0">
      <system-out>holds to size 6
63 shapes, 1,746 models
φ_TC is a bijection from EW-tableaux to the recurrent configurations of least total height.</system-out>
    </testcase>
    <testcase name="def-3.3" classname="ewcheck.enumerate" time="0.0">
      <system-out>holds to size 6
63 shapes, 2,396 models
The canonical toppling of a recurrent configuration takes each vertex once, in blocks of columns and of rows by turns.</system-out>
    </testcase>
    <testcase name="lem-3.5" classname="ewcheck.enumerate" time="0.0">
      <system-out>holds to size 6
63 shapes, 3,269 models
minrec gives a minimal recurrent configuration with the same toppling, and leaves minimal ones as they are.</system-out>
    </testcase>
    <testcase name="thm-3.6" classname="ewcheck.enumerate" time="0.0">
      <system-out>holds to size 6
63 shapes, 873 models
Different minimal configurations have different canonical topplings.</system-out>
    </testcase>
    <testcase name="def-3.8" classname="ewcheck.enumerate" time="0.0">
      <system-out>holds to size 6
63 shapes, 873 models
Clearing full rows and filling empty columns, and at the end recording the other full rows, gives the toppling of φ_TC(T).</system-out>
    </testcase>
    <testcase name="def-3.8-printed" classname="ewcheck.enumerate" time="0.0">
      <system-out>refuted as expected at size 2
3 shapes, 3 models
The procedure gives the toppling of φ_TC(T) even if it stops as soon as the top row is full again. That loses a last block of rows.

Counterexample to def-3.8-printed (Definition 3.8, as printed) at size 2
Failing check: the procedure gives the toppling of φ_TC(T)

Input
  shape    [1,1]
  tableau  ["1","0"]
  Tableau:
        2
      +---+
    0 | 1 |
      +---+
    1 | 0 |
      +---+

Expected
  toppling  [[0],[2],[1]]
                     ^^^
  Toppling:
    0 - 2 - 1

Actual
  toppling  [[0],[2]]
                    ^
  Toppling:
    0 - 2

Saved as counterexamples/def-3.8-printed.json</system-out>
    </testcase>
    <testcase name="thm-3.9" classname="ewcheck.enumerate" time="0.0">
      <system-out>holds to size 6
63 shapes, 873 models
The runs of Ψ(T), which is read off the entries of T, are the blocks of the canonical toppling of T.</system-out>
    </testcase>
    <testcase name="prop-3.10" classname="ewcheck.enumerate" time="0.0">
      <system-out>holds to size 6
63 shapes, 1,746 models
φ_CT and φ_TC undo each other.</system-out>
    </testcase>
    <testcase name="rem-3.12" classname="ewcheck.enumerate" time="0.0">
      <system-out>holds to size 6
63 shapes, 873 models
φ_CT of a minimal configuration has no rectangle with 0s on one diagonal and 1s on the other.</system-out>
    </testcase>
    <testcase name="cor-3.13" classname="ewcheck.enumerate" time="0.0">
      <system-out>holds to size 6
63 shapes, 1,746 models
ζ writes the toppling's blocks increasing and decreasing by turns. It is a bijection onto the permutations whose descent bottoms are the rows other than 0.</system-out>
    </testcase>
    <testcase name="def-4.1" classname="ewcheck.enumerate" time="0.0">
      <system-out>holds to size 6
63 shapes, 16,970 models
Adding the decorations of T to φ_TC(T) gives exactly the stable configurations above it, and all of them are recurrent.</system-out>
    </testcase>
    <testcase name="def-4.3" classname="ewcheck.enumerate" time="0.0">
      <system-out>holds to size 6
63 shapes, 873 models
Inside the shape, the supplementary tableau S(T) is T.</system-out>
    </testcase>
    <testcase name="def-4.5" classname="ewcheck.enumerate" time="0.0">
      <system-out>holds to size 6
63 shapes, 2,396 models
ψ takes recurrent configurations to decorated EW-tableaux, and no two to the same one.</system-out>
    </testcase>
    <testcase name="lem-4.9" classname="ewcheck.enumerate" time="0.0">
      <system-out>holds to size 6
63 shapes, 873 models
An entry is not a cornersupport exactly when its row and column lie in consecutive blocks: the column first for a 0, the row first for a 1.</system-out>
    </testcase>
    <testcase name="lem-4.11" classname="ewcheck.enumerate" time="0.0">
      <system-out>holds to size 6
63 shapes, 873 models
ν(T), which counts entries that are not cornersupports, equals μ(φ_TC(T)), which counts neighbours in the block before.</system-out>
    </testcase>
    <testcase name="thm-4.12" classname="ewcheck.enumerate" time="0.0">
      <system-out>holds to size 6
63 shapes, 4,792 models
The classification: a decorated tableau (T, a) comes from a recurrent configuration under ψ exactly when a_j &lt; ν_j(T) for every j.</system-out>
    </testcase>
    <testcase name="rem-4.13" classname="ewcheck.enumerate" time="0.0">
      <system-out>holds to size 6
63 shapes, 2,396 models
In a recurrent configuration the earlier blocks make each vertex unstable, but not without the last of them. Blocks for which this holds are the canonical toppling.</system-out>
    </testcase>
    <testcase name="prop-4.15" classname="ewcheck.enumerate" time="0.0">
      <system-out>holds to size 6
42 shapes, 492 models
Outside the shape, S has a 0 at (j, k) exactly when row j has a 0 in a column whose 0s in the rows of column k are all 0s of column k too.</system-out>
    </testcase>
    <testcase name="prop-4.15-proof-printed" classname="ewcheck.enumerate" time="0.0">
      <system-out>refuted as expected at size 4
15 shapes, 32 models
The 0s of any column k′ carry over to column k exactly when k′ topples no sooner than k. That needs k′ &gt; k.

Counterexample to prop-4.15-proof-printed (Proposition 4.15, its proof as printed) at size 4
Failing check: the condition compares the columns' blocks

Input
  shape    [3,2]
  tableau  ["111","01"]
  Tableau:
        4   3   1
      +---+---+---+
    0 | 1 |(1)| 1 |
      +---+---+---+
    2 | 0 | 1 |
      +---+---+
    Cornersupports are in parentheses.

Expected
  pairs (k′, k)  [[1,1],[1,4],[3,1],[3,3],[3,4],[4,1],[4,4]]
                           ^   ^ ^     ^     ^   ^ ^     ^ ^

Actual
  pairs (k′, k)  [[1,1],[1,3],[1,4],[3,1],[3,3],[3,4],[4,1],[4,4]]
                           ^   ^ ^     ^     ^   ^ ^     ^  ^^^^^

Saved as counterexamples/prop-4.15-proof-printed.json</system-out>
    </testcase>
    <testcase name="lem-4.17" classname="ewcheck.enumerate" time="0.0">
      <system-out>holds to size 6
42 shapes, 810 models
Every cornersupport is induced by a rectangle with three corners inside T.</system-out>
    </testcase>
    <testcase name="cor-4.18" classname="ewcheck.enumerate" time="0.0">
      <system-out>holds to size 6
63 shapes, 873 models
A cell is a cornersupport exactly when three cells of T and one entry of S witness it.</system-out>
    </testcase>
    <testcase name="procedure-4.18" classname="ewcheck.enumerate" time="0.0">
      <system-out>holds to size 6
63 shapes, 873 models
With Proposition 4.15 in place of S, that test finds the cornersupports from T alone.</system-out>
    </testcase>
    <testcase name="lem-5.2" classname="ewcheck.enumerate" time="0.0">
      <system-out>holds to size 6
63 shapes, 29,148 models
Ψ, with the decoration kept, matches decorated tableaux with decorated permutations.</system-out>
    </testcase>
    <testcase name="cor-5.5" classname="ewcheck.enumerate" time="0.0">
      <system-out>holds to size 6
63 shapes, 4,792 models
Ψ matches the image of ψ with the canonical decorated permutations.</system-out>
    </testcase>
    <testcase name="lem-5.6" classname="ewcheck.enumerate" time="0.0">
      <system-out>holds to size 6
63 shapes, 873 models
A letter's height in the minimal configuration of π counts its neighbours in later runs.</system-out>
    </testcase>
    <testcase name="prop-5.8" classname="ewcheck.enumerate" time="0.0">
      <system-out>holds to size 6
63 shapes, 20,588 models
Algorithm 5.7 returns the canonical decorated permutation of the stabilization, once step 2 gives a grain to each neighbour that the moving letter passes.</system-out>
    </testcase>
    <testcase name="prop-5.8-printed" classname="ewcheck.enumerate" time="0.0">
      <system-out>refuted as expected at size 3
7 shapes, 251 models
Algorithm 5.7 returns the canonical decorated permutation of the stabilization, although step 2 gives nothing to the neighbours that the moving letter passes.

Counterexample to prop-5.8-printed (Proposition 5.8, as printed) at size 3
Failing check: the algorithm stabilizes

Input
  shape        [2,2]
  permutation  [2,1,3]
  decoration   [0,0,1]
  Decorated permutation:
    0 - 2^0 - 1^0 - 3^1

Expected
  permutation  [2,3,1]
  decoration   [1,0,0]
                ^
  Decorated permutation:
    0 - 2^0 3^0 - 1^1

Actual
  permutation  [2,3,1]
  decoration   [0,0,0]
                ^
  Decorated permutation:
    0 - 2^0 3^0 - 1^0

Algorithm 5.7, corrected
  Start              0 - 2^0 - 1^0 - 3^1  heights [1,1,1]
  Settle 3 (step 2)  0 - 2^0 3^0 - 1^1    heights [1,1,1]

Algorithm 5.7, as printed
  Start              0 - 2^0 - 1^0 - 3^1  heights [1,1,1]
  Settle 3 (step 2)  0 - 2^0 3^0 - 1^0    heights [0,1,1]  &lt;- a grain is lost
    The decoration of 3 has reached its bound μ = 1, so 3 moves in front of its neighbour 1,
    whose minrec value drops by 1. Nothing is added to the decoration of 1, so the sandpile
    loses 1 grain in a step that topples nothing.

Saved as counterexamples/prop-5.8-printed.json</system-out>
    </testcase>
    <testcase name="trees" classname="ewcheck.enumerate" time="0.0">
      <system-out>holds to size 6
63 shapes, 4,792 models
Letting each decoration choose a parent in the run before is a bijection from canonical decorated permutations to intransitive trees on 0..n.</system-out>
    </testcase>
    <testcase name="trees-inverse" classname="ewcheck.enumerate" time="0.0">
      <system-out>holds to size 6
63 shapes, 4,792 models
The inverse lists the tree's levels, and decorates a letter with the rank of its parent on the parent's whole level.</system-out>
    </testcase>
    <testcase name="trees-inverse-printed" classname="ewcheck.enumerate" time="0.0">
      <system-out>refuted as expected at size 3
7 shapes, 18 models
The inverse decorates a letter by comparing it with the siblings of its parent.

Counterexample to trees-inverse-printed (Section 5.3, as printed) at size 3
Failing check: the printed inverse undoes the tree map

Input
  shape  [2,2]
  tree   [3,0,0]
  Tree:
    0
    |- 2
    `- 3
       `- 1

Expected
  permutation  [2,3,1]
  decoration   [0,0,0]
                ^
  Decorated permutation:
    0 - 2^0 3^0 - 1^0

Actual
  permutation  [2,3,1]
  decoration   [1,0,0]
                ^
  Decorated permutation:
    0 - 2^0 3^0 - 1^1

Saved as counterexamples/trees-inverse-printed.json</system-out>
    </testcase>
    <testcase name="trees-bfs" classname="ewcheck.enumerate" time="0.0">
      <system-out>holds to size 6
63 shapes, 2,396 models
The levels of a decorated permutation's tree are the canonical toppling of its configuration.</system-out>
    </testcase>
    <testcase name="lbs-trees" classname="ewcheck.enumerate" time="0.0">
      <system-out>holds to size 6
63 shapes, 2,396 models
There are as many local binary search trees on n vertices as recurrent configurations on all shapes of size n together: in each one's tree, hang the children of a vertex below it as a path. That is a bijection, and the rows become the left children.</system-out>
    </testcase>
    <testcase name="ex-2.1" classname="ewcheck.enumerate" time="0.0">
      <system-out>holds on the example
The printed values for the labels and graph of the shape (5, 3, 3, 2) are right.</system-out>
    </testcase>
    <testcase name="ex-2.3" classname="ewcheck.enumerate" time="0.0">
      <system-out>holds on the example
The printed values for an EW-tableau's labels and entries are right.</system-out>
    </testcase>
    <testcase name="ex-2.4" classname="ewcheck.enumerate" time="0.0">
      <system-out>holds on the example
The printed values for the EW-tableaux of the shape (3, 2, 1) are right.</system-out>
    </testcase>
    <testcase name="ex-3.2" classname="ewcheck.enumerate" time="0.0">
      <system-out>holds on the example
The printed values for φ_TC of a tableau are right.</system-out>
    </testcase>
    <testcase name="ex-3.4" classname="ewcheck.enumerate" time="0.0">
      <system-out>holds on the example
The printed values for a canonical toppling, round by round are right.</system-out>
    </testcase>
    <testcase name="ex-3.7" classname="ewcheck.enumerate" time="0.0">
      <system-out>holds on the example
The printed values for the recurrent configurations of the shape (3, 2, 1) are right.</system-out>
    </testcase>
    <testcase name="ex-3.11" classname="ewcheck.enumerate" time="0.0">
      <system-out>holds on the example
The printed values for φ_CT of a configuration are right.</system-out>
    </testcase>
    <testcase name="ex-3.14" classname="ewcheck.enumerate" time="0.0">
      <system-out>holds on the example
The printed values for ζ of a configuration are right.</system-out>
    </testcase>
    <testcase name="ex-4.2" classname="ewcheck.enumerate" time="0.0">
      <system-out>holds on the example
The printed values for the decorated tableaux of the shape (3, 2, 1) are right.</system-out>
    </testcase>
    <testcase name="ex-4.4" classname="ewcheck.enumerate" time="0.0">
      <system-out>holds on the example
The printed values for a supplementary tableau are right.</system-out>
    </testcase>
    <testcase name="ex-4.6" classname="ewcheck.enumerate" time="0.0">
      <system-out>holds on the example
The printed values for ψ of a configuration are right.</system-out>
    </testcase>
    <testcase name="ex-4.8" classname="ewcheck.enumerate" time="0.0">
      <system-out>holds on the example
The printed values for a cornersupport are right.</system-out>
    </testcase>
    <testcase name="ex-4.14" classname="ewcheck.enumerate" time="0.0">
      <system-out>holds on the example
The printed values for a tableau of size 19 are right.</system-out>
    </testcase>
    <testcase name="ex-4.16" classname="ewcheck.enumerate" time="0.0">
      <system-out>holds on the example
The printed values for two entries outside the shape (with their indices mended) are right.</system-out>
    </testcase>
    <testcase name="ex-4.19" classname="ewcheck.enumerate" time="0.0">
      <system-out>holds on the example
The printed values for cornersupports found without toppling are right.</system-out>
    </testcase>
    <testcase name="ex-5.4" classname="ewcheck.enumerate" time="0.0">
      <system-out>holds on the example
The printed values for the largest decorations of 358714962 are right.</system-out>
    </testcase>
    <testcase name="ex-5.9" classname="ewcheck.enumerate" time="0.0">
      <system-out>holds on the example
The printed values for a run of Algorithm 5.7, with Figure 3, are right.</system-out>
    </testcase>
    <testcase name="fig-trees" classname="ewcheck.enumerate" time="0.0">
      <system-out>holds on the example
The printed values for a decorated permutation and its tree are right.</system-out>
    </testcase>
  </testsuite>
  <testsuite name="ewcheck.certify" tests="31" errors="0" failures="0" skipped="0" time="0.0">
    <testcase name="spanning-trees" classname="ewcheck.certify" time="0.0">
      <system-out>holds to size 6
63 shapes, 6 certificates
A Ferrers graph has as many recurrent configurations as spanning trees: the grains above minrec pick each vertex's parent from the block before, and that is a bijection.</system-out>
    </testcase>
    <testcase name="level" classname="ewcheck.certify" time="0.0">
      <system-out>holds to size 6
63 shapes, 6 certificates
The least total height is the number of edges less the sink's degree. So if ψ(c) = (T, a), the level of c is the sum of a.</system-out>
    </testcase>
    <testcase name="orientations" classname="ewcheck.certify" time="0.0">
      <system-out>holds to size 6
63 shapes, 6 certificates
Reading entries as directions matches EW-tableaux with the acyclic orientations whose only sink is 0.</system-out>
    </testcase>
    <testcase name="excedances" classname="ewcheck.certify" time="0.0">
      <system-out>holds to size 6
63 shapes, 6 certificates
A shape has as many EW-tableaux as there are permutations whose excedances are its rows other than 0: cutting Ψ(T) into cycles is a bijection.</system-out>
    </testcase>
    <testcase name="def-3.1" classname="ewcheck.certify" time="0.0">
      <system-out>holds to size 6
63 shapes, 6 certificates
φ_TC is a bijection from EW-tableaux to the recurrent configurations of least total height.</system-out>
    </testcase>
    <testcase name="def-3.3" classname="ewcheck.certify" time="0.0">
      <system-out>holds to size 6
63 shapes, 6 certificates
The canonical toppling of a recurrent configuration takes each vertex once, in blocks of columns and of rows by turns.</system-out>
    </testcase>
    <testcase name="lem-3.5" classname="ewcheck.certify" time="0.0">
      <system-out>holds to size 6
63 shapes, 6 certificates
minrec gives a minimal recurrent configuration with the same toppling, and leaves minimal ones as they are.</system-out>
    </testcase>
    <testcase name="thm-3.6" classname="ewcheck.certify" time="0.0">
      <system-out>holds to size 6
63 shapes, 6 certificates
Different minimal configurations have different canonical topplings.</system-out>
    </testcase>
    <testcase name="def-3.8" classname="ewcheck.certify" time="0.0">
      <system-out>holds to size 6
63 shapes, 6 certificates
Clearing full rows and filling empty columns, and at the end recording the other full rows, gives the toppling of φ_TC(T).</system-out>
    </testcase>
    <testcase name="thm-3.9" classname="ewcheck.certify" time="0.0">
      <system-out>holds to size 6
63 shapes, 6 certificates
The runs of Ψ(T), which is read off the entries of T, are the blocks of the canonical toppling of T.</system-out>
    </testcase>
    <testcase name="prop-3.10" classname="ewcheck.certify" time="0.0">
      <system-out>holds to size 6
63 shapes, 6 certificates
φ_CT and φ_TC undo each other.</system-out>
    </testcase>
    <testcase name="rem-3.12" classname="ewcheck.certify" time="0.0">
      <system-out>holds to size 6
63 shapes, 6 certificates
φ_CT of a minimal configuration has no rectangle with 0s on one diagonal and 1s on the other.</system-out>
    </testcase>
    <testcase name="cor-3.13" classname="ewcheck.certify" time="0.0">
      <system-out>holds to size 6
63 shapes, 6 certificates
ζ writes the toppling's blocks increasing and decreasing by turns. It is a bijection onto the permutations whose descent bottoms are the rows other than 0.</system-out>
    </testcase>
    <testcase name="def-4.1" classname="ewcheck.certify" time="0.0">
      <system-out>holds to size 6
63 shapes, 6 certificates
Adding the decorations of T to φ_TC(T) gives exactly the stable configurations above it, and all of them are recurrent.</system-out>
    </testcase>
    <testcase name="def-4.3" classname="ewcheck.certify" time="0.0">
      <system-out>holds to size 6
63 shapes, 6 certificates
Inside the shape, the supplementary tableau S(T) is T.</system-out>
    </testcase>
    <testcase name="def-4.5" classname="ewcheck.certify" time="0.0">
      <system-out>holds to size 6
63 shapes, 6 certificates
ψ takes recurrent configurations to decorated EW-tableaux, and no two to the same one.</system-out>
    </testcase>
    <testcase name="lem-4.9" classname="ewcheck.certify" time="0.0">
      <system-out>holds to size 6
63 shapes, 6 certificates
An entry is not a cornersupport exactly when its row and column lie in consecutive blocks: the column first for a 0, the row first for a 1.</system-out>
    </testcase>
    <testcase name="lem-4.11" classname="ewcheck.certify" time="0.0">
      <system-out>holds to size 6
63 shapes, 6 certificates
ν(T), which counts entries that are not cornersupports, equals μ(φ_TC(T)), which counts neighbours in the block before.</system-out>
    </testcase>
    <testcase name="thm-4.12" classname="ewcheck.certify" time="0.0">
      <system-out>holds to size 6
63 shapes, 6 certificates
The classification: a decorated tableau (T, a) comes from a recurrent configuration under ψ exactly when a_j &lt; ν_j(T) for every j.</system-out>
    </testcase>
    <testcase name="rem-4.13" classname="ewcheck.certify" time="0.0">
      <system-out>holds to size 6
63 shapes, 6 certificates
In a recurrent configuration the earlier blocks make each vertex unstable, but not without the last of them. Blocks for which this holds are the canonical toppling.</system-out>
    </testcase>
    <testcase name="prop-4.15" classname="ewcheck.certify" time="0.0">
      <system-out>holds to size 6
63 shapes, 6 certificates
Outside the shape, S has a 0 at (j, k) exactly when row j has a 0 in a column whose 0s in the rows of column k are all 0s of column k too.</system-out>
    </testcase>
    <testcase name="lem-4.17" classname="ewcheck.certify" time="0.0">
      <system-out>holds to size 6
63 shapes, 6 certificates
Every cornersupport is induced by a rectangle with three corners inside T.</system-out>
    </testcase>
    <testcase name="cor-4.18" classname="ewcheck.certify" time="0.0">
      <system-out>holds to size 6
63 shapes, 6 certificates
A cell is a cornersupport exactly when three cells of T and one entry of S witness it.</system-out>
    </testcase>
    <testcase name="procedure-4.18" classname="ewcheck.certify" time="0.0">
      <system-out>holds to size 6
63 shapes, 6 certificates
With Proposition 4.15 in place of S, that test finds the cornersupports from T alone.</system-out>
    </testcase>
    <testcase name="lem-5.2" classname="ewcheck.certify" time="0.0">
      <system-out>holds to size 6
63 shapes, 6 certificates
Ψ, with the decoration kept, matches decorated tableaux with decorated permutations.</system-out>
    </testcase>
    <testcase name="cor-5.5" classname="ewcheck.certify" time="0.0">
      <system-out>holds to size 6
63 shapes, 6 certificates
Ψ matches the image of ψ with the canonical decorated permutations.</system-out>
    </testcase>
    <testcase name="lem-5.6" classname="ewcheck.certify" time="0.0">
      <system-out>holds to size 6
63 shapes, 6 certificates
A letter's height in the minimal configuration of π counts its neighbours in later runs.</system-out>
    </testcase>
    <testcase name="trees" classname="ewcheck.certify" time="0.0">
      <system-out>holds to size 6
63 shapes, 6 certificates
Letting each decoration choose a parent in the run before is a bijection from canonical decorated permutations to intransitive trees on 0..n.</system-out>
    </testcase>
    <testcase name="trees-inverse" classname="ewcheck.certify" time="0.0">
      <system-out>holds to size 6
63 shapes, 6 certificates
The inverse lists the tree's levels, and decorates a letter with the rank of its parent on the parent's whole level.</system-out>
    </testcase>
    <testcase name="trees-bfs" classname="ewcheck.certify" time="0.0">
      <system-out>holds to size 6
63 shapes, 6 certificates
The levels of a decorated permutation's tree are the canonical toppling of its configuration.</system-out>
    </testcase>
    <testcase name="lbs-trees" classname="ewcheck.certify" time="0.0">
      <system-out>holds to size 6
63 shapes, 6 certificates
There are as many local binary search trees on n vertices as recurrent configurations on all shapes of size n together: in each one's tree, hang the children of a vertex below it as a path. That is a bijection, and the rows become the left children.</system-out>
    </testcase>
  </testsuite>
  <testsuite name="ewcheck.prove" tests="34" errors="0" failures="0" skipped="0" time="0.0">
    <testcase name="abelian" classname="ewcheck.prove" time="0.0">
      <system-out>holds for every size
37 lemmas
Toppling unstable vertices ends, from any configuration, in a stable one that does not depend on the order.</system-out>
    </testcase>
    <testcase name="prop-2.5" classname="ewcheck.prove" time="0.0">
      <system-out>holds for every size
49 lemmas
A stable configuration has a burning order exactly when adding grains to the maximal stable one can reach it. Burning then gives the configuration back.</system-out>
    </testcase>
    <testcase name="spanning-trees" classname="ewcheck.prove" time="0.0">
      <system-out>holds for every size
71 lemmas
A Ferrers graph has as many recurrent configurations as spanning trees: the grains above minrec pick each vertex's parent from the block before, and that is a bijection.</system-out>
    </testcase>
    <testcase name="level" classname="ewcheck.prove" time="0.0">
      <system-out>holds for every size
50 lemmas
The least total height is the number of edges less the sink's degree. So if ψ(c) = (T, a), the level of c is the sum of a.</system-out>
    </testcase>
    <testcase name="orientations" classname="ewcheck.prove" time="0.0">
      <system-out>holds for every size
39 lemmas
Reading entries as directions matches EW-tableaux with the acyclic orientations whose only sink is 0.</system-out>
    </testcase>
    <testcase name="excedances" classname="ewcheck.prove" time="0.0">
      <system-out>holds for every size
89 lemmas
A shape has as many EW-tableaux as there are permutations whose excedances are its rows other than 0: cutting Ψ(T) into cycles is a bijection.</system-out>
    </testcase>
    <testcase name="def-3.1" classname="ewcheck.prove" time="0.0">
      <system-out>holds for every size
59 lemmas
φ_TC is a bijection from EW-tableaux to the recurrent configurations of least total height.</system-out>
    </testcase>
    <testcase name="def-3.3" classname="ewcheck.prove" time="0.0">
      <system-out>holds for every size
29 lemmas
The canonical toppling of a recurrent configuration takes each vertex once, in blocks of columns and of rows by turns.</system-out>
    </testcase>
    <testcase name="lem-3.5" classname="ewcheck.prove" time="0.0">
      <system-out>holds for every size
47 lemmas
minrec gives a minimal recurrent configuration with the same toppling, and leaves minimal ones as they are.</system-out>
    </testcase>
    <testcase name="thm-3.6" classname="ewcheck.prove" time="0.0">
      <system-out>holds for every size
43 lemmas
Different minimal configurations have different canonical topplings.</system-out>
    </testcase>
    <testcase name="def-3.8" classname="ewcheck.prove" time="0.0">
      <system-out>holds for every size
43 lemmas
Clearing full rows and filling empty columns, and at the end recording the other full rows, gives the toppling of φ_TC(T).</system-out>
    </testcase>
    <testcase name="thm-3.9" classname="ewcheck.prove" time="0.0">
      <system-out>holds for every size
68 lemmas
The runs of Ψ(T), which is read off the entries of T, are the blocks of the canonical toppling of T.</system-out>
    </testcase>
    <testcase name="prop-3.10" classname="ewcheck.prove" time="0.0">
      <system-out>holds for every size
55 lemmas
φ_CT and φ_TC undo each other.</system-out>
    </testcase>
    <testcase name="rem-3.12" classname="ewcheck.prove" time="0.0">
      <system-out>holds for every size
30 lemmas
φ_CT of a minimal configuration has no rectangle with 0s on one diagonal and 1s on the other.</system-out>
    </testcase>
    <testcase name="cor-3.13" classname="ewcheck.prove" time="0.0">
      <system-out>holds for every size
82 lemmas
ζ writes the toppling's blocks increasing and decreasing by turns. It is a bijection onto the permutations whose descent bottoms are the rows other than 0.</system-out>
    </testcase>
    <testcase name="def-4.1" classname="ewcheck.prove" time="0.0">
      <system-out>holds for every size
33 lemmas
Adding the decorations of T to φ_TC(T) gives exactly the stable configurations above it, and all of them are recurrent.</system-out>
    </testcase>
    <testcase name="def-4.3" classname="ewcheck.prove" time="0.0">
      <system-out>holds for every size
29 lemmas
Inside the shape, the supplementary tableau S(T) is T.</system-out>
    </testcase>
    <testcase name="def-4.5" classname="ewcheck.prove" time="0.0">
      <system-out>holds for every size
48 lemmas
ψ takes recurrent configurations to decorated EW-tableaux, and no two to the same one.</system-out>
    </testcase>
    <testcase name="lem-4.9" classname="ewcheck.prove" time="0.0">
      <system-out>holds for every size
33 lemmas
An entry is not a cornersupport exactly when its row and column lie in consecutive blocks: the column first for a 0, the row first for a 1.</system-out>
    </testcase>
    <testcase name="lem-4.11" classname="ewcheck.prove" time="0.0">
      <system-out>holds for every size
33 lemmas
ν(T), which counts entries that are not cornersupports, equals μ(φ_TC(T)), which counts neighbours in the block before.</system-out>
    </testcase>
    <testcase name="thm-4.12" classname="ewcheck.prove" time="0.0">
      <system-out>holds for every size
62 lemmas
The classification: a decorated tableau (T, a) comes from a recurrent configuration under ψ exactly when a_j &lt; ν_j(T) for every j.</system-out>
    </testcase>
    <testcase name="rem-4.13" classname="ewcheck.prove" time="0.0">
      <system-out>holds for every size
37 lemmas
In a recurrent configuration the earlier blocks make each vertex unstable, but not without the last of them. Blocks for which this holds are the canonical toppling.</system-out>
    </testcase>
    <testcase name="prop-4.15" classname="ewcheck.prove" time="0.0">
      <system-out>holds for every size
30 lemmas
Outside the shape, S has a 0 at (j, k) exactly when row j has a 0 in a column whose 0s in the rows of column k are all 0s of column k too.</system-out>
    </testcase>
    <testcase name="lem-4.17" classname="ewcheck.prove" time="0.0">
      <system-out>holds for every size
31 lemmas
Every cornersupport is induced by a rectangle with three corners inside T.</system-out>
    </testcase>
    <testcase name="cor-4.18" classname="ewcheck.prove" time="0.0">
      <system-out>holds for every size
32 lemmas
A cell is a cornersupport exactly when three cells of T and one entry of S witness it.</system-out>
    </testcase>
    <testcase name="procedure-4.18" classname="ewcheck.prove" time="0.0">
      <system-out>holds for every size
34 lemmas
With Proposition 4.15 in place of S, that test finds the cornersupports from T alone.</system-out>
    </testcase>
    <testcase name="lem-5.2" classname="ewcheck.prove" time="0.0">
      <system-out>holds for every size
67 lemmas
Ψ, with the decoration kept, matches decorated tableaux with decorated permutations.</system-out>
    </testcase>
    <testcase name="cor-5.5" classname="ewcheck.prove" time="0.0">
      <system-out>holds for every size
90 lemmas
Ψ matches the image of ψ with the canonical decorated permutations.</system-out>
    </testcase>
    <testcase name="lem-5.6" classname="ewcheck.prove" time="0.0">
      <system-out>holds for every size
16 lemmas
A letter's height in the minimal configuration of π counts its neighbours in later runs.</system-out>
    </testcase>
    <testcase name="prop-5.8" classname="ewcheck.prove" time="0.0">
      <system-out>holds for every size
143 lemmas
Algorithm 5.7 returns the canonical decorated permutation of the stabilization, once step 2 gives a grain to each neighbour that the moving letter passes.</system-out>
    </testcase>
    <testcase name="trees" classname="ewcheck.prove" time="0.0">
      <system-out>holds for every size
52 lemmas
Letting each decoration choose a parent in the run before is a bijection from canonical decorated permutations to intransitive trees on 0..n.</system-out>
    </testcase>
    <testcase name="trees-inverse" classname="ewcheck.prove" time="0.0">
      <system-out>holds for every size
51 lemmas
The inverse lists the tree's levels, and decorates a letter with the rank of its parent on the parent's whole level.</system-out>
    </testcase>
    <testcase name="trees-bfs" classname="ewcheck.prove" time="0.0">
      <system-out>holds for every size
51 lemmas
The levels of a decorated permutation's tree are the canonical toppling of its configuration.</system-out>
    </testcase>
    <testcase name="lbs-trees" classname="ewcheck.prove" time="0.0">
      <system-out>holds for every size
107 lemmas
There are as many local binary search trees on n vertices as recurrent configurations on all shapes of size n together: in each one's tree, hang the children of a vertex below it as a path. That is a bijection, and the rows become the left children.</system-out>
    </testcase>
  </testsuite>
</testsuites>
