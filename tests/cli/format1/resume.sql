BEGIN TRANSACTION;
CREATE TABLE outcomes (
    code TEXT, unit TEXT, outcome TEXT, models BLOB, checksum TEXT, PRIMARY KEY (code, unit)
);
INSERT INTO "outcomes" VALUES('0.1.0+fixture minisat22','["enumerate", "thm-4.12", 1, [1]]','{"counterexample": null, "premise_met": true, "counts": {"recurrent": 1, "canonical tableaux": 1}, "files": {}}',X'','4dccdeed4133d88e4b394d9ab03041955e91721ffbd8d85fd3b41e7924500526');
INSERT INTO "outcomes" VALUES('0.1.0+fixture minisat22','["enumerate", "def-3.8-printed", 1, [1]]','{"counterexample": null, "premise_met": true, "counts": {"tableaux": 1}, "files": {}}',X'','a50e973a014d66326c6da5ba61917ddd3ca4cffbf300b40c06853cd50a4a387a');
INSERT INTO "outcomes" VALUES('0.1.0+fixture minisat22','["enumerate", "thm-4.12", 2, [1, 1]]','{"counterexample": null, "premise_met": true, "counts": {"recurrent": 1, "canonical tableaux": 1}, "files": {}}',X'','600c363816ca46fb51741cd62ce918c0a59d750ec0a27b0c775ee181b44314e9');
INSERT INTO "outcomes" VALUES('0.1.0+fixture minisat22','["enumerate", "def-3.8-printed", 2, [1, 1]]','{"counterexample": {"size": 2, "shape": [1, 1], "input": {"tableau": ["1", "0"]}, "expected": {"toppling": [[0], [2], [1]]}, "actual": {"toppling": [[0], [2]]}, "check": "the procedure gives the toppling of \u03c6_TC(T)", "notes": {}}, "premise_met": true, "counts": {"tableaux": 1}, "files": {}}',X'','22e943b7386840c123ccfb2bd4306c181f564a406dcdcc0a2e316ef7c671eafe');
INSERT INTO "outcomes" VALUES('0.1.0+fixture minisat22','["enumerate", "thm-4.12", 2, [2]]','{"counterexample": null, "premise_met": true, "counts": {"recurrent": 1, "canonical tableaux": 1}, "files": {}}',X'','0f4a22e2f57db5f73a5be94fde0c8c81dca62d1a44fa6de987a3535775fca17a');
INSERT INTO "outcomes" VALUES('0.1.0+fixture minisat22','["enumerate", "def-3.8-printed", 2, [2]]','{"counterexample": null, "premise_met": true, "counts": {"tableaux": 1}, "files": {}}',X'','1b94aaa42049f470e2e66c15e30213d291272ba8df964d982f13028c43eee16f');
COMMIT;
PRAGMA user_version = 1;
