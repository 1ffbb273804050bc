BEGIN TRANSACTION;
CREATE TABLE outcomes (
    code TEXT, unit TEXT, outcome TEXT, models BLOB, checksum TEXT, PRIMARY KEY (code, unit)
);
INSERT INTO "outcomes" VALUES('0.1.0+643d9a329c1c3da4b109 minisat22','["enumerate", "thm-4.12", 1, [1]]','{"counterexample": null, "premise_met": true, "counts": {"recurrent": 1, "canonical tableaux": 1, "shapes checked": 1, "models checked": 2}, "files": {}}',X'','9151089188e6aa4e4649596361a3b2c1bc4f33b1175f5c1b25366967e3fa701a');
INSERT INTO "outcomes" VALUES('0.1.0+643d9a329c1c3da4b109 minisat22','["enumerate", "def-3.8-printed", 1, [1]]','{"counterexample": null, "premise_met": true, "counts": {"tableaux": 1, "shapes checked": 1, "models checked": 1}, "files": {}}',X'','89558c70593c364ba76ea14ffb370ba1c69fa76d442b250fe5c6bbe39a1d75cb');
INSERT INTO "outcomes" VALUES('0.1.0+643d9a329c1c3da4b109 minisat22','["enumerate", "thm-4.12", 2, [1, 1]]','{"counterexample": null, "premise_met": true, "counts": {"recurrent": 1, "canonical tableaux": 1, "shapes checked": 1, "models checked": 2}, "files": {}}',X'','b60fbc61653b60aa4889c705650dd0ea3327dec22fc575e13c3a83dd4fffad9d');
INSERT INTO "outcomes" VALUES('0.1.0+643d9a329c1c3da4b109 minisat22','["enumerate", "def-3.8-printed", 2, [1, 1]]','{"counterexample": {"size": 2, "shape": [1, 1], "input": {"tableau": ["1", "0"]}, "expected": {"toppling": [[0], [2], [1]]}, "actual": {"toppling": [[0], [2]]}, "check": "the procedure gives the toppling of \u03c6_TC(T)", "notes": {}}, "premise_met": true, "counts": {"tableaux": 1, "shapes checked": 1, "models checked": 1}, "files": {}}',X'','c2206f6050cf530471157949adaf523ae501e6d3dbb539ee4c619419a676e769');
INSERT INTO "outcomes" VALUES('0.1.0+643d9a329c1c3da4b109 minisat22','["enumerate", "thm-4.12", 2, [2]]','{"counterexample": null, "premise_met": true, "counts": {"recurrent": 1, "canonical tableaux": 1, "shapes checked": 1, "models checked": 2}, "files": {}}',X'','0c5c7a04c3e18cd9a797a04213669ce402699d1ea3745343a38faff49e2161ef');
INSERT INTO "outcomes" VALUES('0.1.0+643d9a329c1c3da4b109 minisat22','["enumerate", "def-3.8-printed", 2, [2]]','{"counterexample": null, "premise_met": true, "counts": {"tableaux": 1, "shapes checked": 1, "models checked": 1}, "files": {}}',X'','1e57b902dae93f96cdb5be5282e3e24f6d1a49ec27396e1caa4413bfb8290531');
COMMIT;
PRAGMA user_version = 1;
