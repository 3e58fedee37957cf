-- A database of schema version 1, less its keys. Every release must open it, so it never changes.
CREATE TABLE alembic_version (
    version_num VARCHAR(32) NOT NULL,
    CONSTRAINT alembic_version_pkc PRIMARY KEY (version_num)
);
CREATE TABLE keys (
    name TEXT NOT NULL,
    secret TEXT NOT NULL,
    CONSTRAINT pk_keys PRIMARY KEY (name)
);
CREATE TABLE platforms (
    id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    issuer TEXT NOT NULL,
    client_id TEXT NOT NULL,
    auth_url TEXT NOT NULL,
    token_url TEXT NOT NULL,
    jwks_url TEXT NOT NULL,
    audience TEXT NOT NULL,
    CONSTRAINT uq_platforms UNIQUE (issuer, client_id)
);
CREATE TABLE deployments (
    platform_id INTEGER NOT NULL,
    deployment TEXT NOT NULL,
    CONSTRAINT pk_deployments PRIMARY KEY (platform_id, deployment),
    CONSTRAINT fk_deployments_platform_id FOREIGN KEY(platform_id) REFERENCES platforms (id) ON DELETE CASCADE
);
CREATE TABLE invitations (
    digest TEXT NOT NULL,
    expires DOUBLE NOT NULL,
    CONSTRAINT pk_invitations PRIMARY KEY (digest)
);
CREATE TABLE logins (
    state TEXT NOT NULL,
    nonce TEXT NOT NULL,
    proof TEXT NOT NULL,
    platform_id INTEGER NOT NULL,
    request JSON NOT NULL,
    expires DOUBLE NOT NULL,
    CONSTRAINT pk_logins PRIMARY KEY (state),
    CONSTRAINT fk_logins_platform_id FOREIGN KEY(platform_id) REFERENCES platforms (id) ON DELETE CASCADE
);
CREATE TABLE assignments (
    id TEXT NOT NULL,
    title TEXT NOT NULL,
    points TEXT NOT NULL,
    exercise TEXT NOT NULL,
    options JSON,
    notation JSON NOT NULL,
    attempts INTEGER,
    CONSTRAINT pk_assignments PRIMARY KEY (id)
);
CREATE TABLE activities (
    id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    platform_id INTEGER NOT NULL,
    assignment_id TEXT,
    deployment TEXT NOT NULL,
    context TEXT NOT NULL,
    link TEXT NOT NULL,
    line_item TEXT,
    CONSTRAINT fk_activities_platform_id FOREIGN KEY(platform_id) REFERENCES platforms (id) ON DELETE CASCADE,
    CONSTRAINT fk_activities_assignment_id FOREIGN KEY(assignment_id) REFERENCES assignments (id),
    CONSTRAINT uq_activities UNIQUE (platform_id, deployment, context, link)
);
CREATE TABLE works (
    id INTEGER NOT NULL,
    activity_id INTEGER NOT NULL,
    assignment_id TEXT NOT NULL,
    user_id TEXT NOT NULL,
    name TEXT NOT NULL,
    exercise TEXT NOT NULL,
    used INTEGER NOT NULL,
    finished BOOLEAN NOT NULL,
    CONSTRAINT pk_works PRIMARY KEY (id),
    CONSTRAINT fk_works_activity_id FOREIGN KEY(activity_id) REFERENCES activities (id) ON DELETE CASCADE,
    CONSTRAINT fk_works_assignment_id FOREIGN KEY(assignment_id) REFERENCES assignments (id) ON DELETE CASCADE,
    CONSTRAINT uq_works UNIQUE (activity_id, assignment_id, user_id)
);
CREATE TABLE attempts (
    work_id INTEGER NOT NULL,
    number INTEGER NOT NULL,
    share TEXT NOT NULL,
    submitted DOUBLE NOT NULL,
    answers JSON NOT NULL,
    verdicts JSON NOT NULL,
    CONSTRAINT pk_attempts PRIMARY KEY (work_id, number),
    CONSTRAINT fk_attempts_work_id FOREIGN KEY(work_id) REFERENCES works (id) ON DELETE CASCADE
);
CREATE TABLE scores (
    activity_id INTEGER NOT NULL,
    user_id TEXT NOT NULL,
    given TEXT NOT NULL,
    maximum TEXT NOT NULL,
    state TEXT NOT NULL,
    error TEXT NOT NULL,
    revision INTEGER NOT NULL,
    tries INTEGER NOT NULL,
    submitted DOUBLE NOT NULL,
    due DOUBLE NOT NULL,
    leased_until DOUBLE NOT NULL,
    CONSTRAINT pk_scores PRIMARY KEY (activity_id, user_id),
    CONSTRAINT fk_scores_activity_id FOREIGN KEY(activity_id) REFERENCES activities (id) ON DELETE CASCADE
);
CREATE INDEX ix_scores_due ON scores (state, due);
INSERT INTO "alembic_version" VALUES('1');
INSERT INTO "platforms" VALUES(1,'https://lms.example','client','https://lms.example/auth','https://lms.example/token','https://lms.example/jwks','https://lms.example/token');
INSERT INTO "deployments" VALUES(1,'1');
INSERT INTO "assignments" VALUES('eda94a6842b6245250c7c4e6dae40dce','Shutters','10','graphical-1-aacqc6abpedhrsabaqaaaeaabaadadaiabeaaaaaead26',NULL,'{"layout": "bottom", "sign": "z-c", "slack": "s", "numbers": "fractions"}',3);
INSERT INTO "assignments" VALUES('6179e42901508f5126bf9922cd9f1ab8','Simplex method','10','simplex-1-aadamfbacacaacaadqcbaaaaoqcaabaadaaaaaaaowcvc','{}','{"layout": "top", "sign": "z-c", "slack": "s", "numbers": "fractions"}',2);
INSERT INTO "activities" VALUES(1,1,'eda94a6842b6245250c7c4e6dae40dce','1','course','week-1','https://lms.example/items/week-1?type_id=1');
INSERT INTO "activities" VALUES(3,1,'6179e42901508f5126bf9922cd9f1ab8','1','course','week-2','https://lms.example/items/week-2?type_id=1');
INSERT INTO "works" VALUES(1,1,'eda94a6842b6245250c7c4e6dae40dce','ada','Ada','graphical-1-aacqc6abpedhrsabaqaaaeaabaadadaiabeaaaaaead26',1,0);
INSERT INTO "works" VALUES(2,1,'eda94a6842b6245250c7c4e6dae40dce','bob','Bob','graphical-1-aacqc6abpedhrsabaqaaaeaabaadadaiabeaaaaaead26',1,0);
INSERT INTO "works" VALUES(3,3,'6179e42901508f5126bf9922cd9f1ab8','bob','Bob','simplex-1-aadamkaqdqiaicaaiqeaicaaeqaaycaaeqaaaaaac36ta',0,0);
INSERT INTO "attempts" VALUES(1,1,'4/5',1.7977294841178045273e+09,'{"outcome": "optimal", "values": {"x": "2", "y": "6"}, "objective": "350", "binding": ["c2", "c3"], "ray": {"x": "", "y": ""}, "conflict": null}','{"outcome": "right", "values": "right", "objective": "wrong", "binding": "right"}');
INSERT INTO "attempts" VALUES(2,1,'0',1.79772948452371668813e+09,'{"outcome": "unbounded", "values": {"x": "", "y": ""}, "objective": null, "binding": null, "ray": {"x": "", "y": ""}, "conflict": null}','{"outcome": "wrong", "ray": "blank"}');
INSERT INTO "scores" VALUES(1,'ada','8','10','sent','',1,1,1.7977294841178045273e+09,1.79772948626439356802e+09,0.0);
INSERT INTO "scores" VALUES(1,'bob','0','10','waiting','',1,0,1.79772948452371668813e+09,0.0,0.0);
DELETE FROM "sqlite_sequence";
INSERT INTO "sqlite_sequence" VALUES('platforms',1);
INSERT INTO "sqlite_sequence" VALUES('activities',3);
