-- A database of schema version 1, less its keys. Every release must open it, so it never changes.
CREATE TABLE activities (
    id integer NOT NULL,
    platform_id integer NOT NULL,
    assignment_id text,
    deployment text NOT NULL,
    context text NOT NULL,
    link text NOT NULL,
    line_item text
);
CREATE SEQUENCE activities_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE activities_id_seq OWNED BY activities.id;
CREATE TABLE alembic_version (
    version_num character varying(32) NOT NULL
);
CREATE TABLE assignments (
    id text NOT NULL,
    title text NOT NULL,
    points text NOT NULL,
    exercise text NOT NULL,
    options json,
    notation json NOT NULL,
    attempts integer
);
CREATE TABLE attempts (
    work_id integer NOT NULL,
    number integer NOT NULL,
    share text NOT NULL,
    submitted double precision NOT NULL,
    answers json NOT NULL,
    verdicts json NOT NULL
);
CREATE TABLE deployments (
    platform_id integer NOT NULL,
    deployment text NOT NULL
);
CREATE TABLE invitations (
    digest text NOT NULL,
    expires double precision NOT NULL
);
CREATE TABLE keys (
    name text NOT NULL,
    secret text NOT NULL
);
CREATE TABLE logins (
    state text NOT NULL,
    nonce text NOT NULL,
    proof text NOT NULL,
    platform_id integer NOT NULL,
    request json NOT NULL,
    expires double precision NOT NULL
);
CREATE TABLE platforms (
    id integer NOT NULL,
    issuer text NOT NULL,
    client_id text NOT NULL,
    auth_url text NOT NULL,
    token_url text NOT NULL,
    jwks_url text NOT NULL,
    audience text NOT NULL
);
CREATE SEQUENCE platforms_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE platforms_id_seq OWNED BY platforms.id;
CREATE TABLE scores (
    activity_id integer NOT NULL,
    user_id text NOT NULL,
    given text NOT NULL,
    maximum text NOT NULL,
    state text NOT NULL,
    error text NOT NULL,
    revision integer NOT NULL,
    tries integer NOT NULL,
    submitted double precision NOT NULL,
    due double precision NOT NULL,
    leased_until double precision NOT NULL
);
CREATE TABLE works (
    id integer NOT NULL,
    activity_id integer NOT NULL,
    assignment_id text NOT NULL,
    user_id text NOT NULL,
    name text NOT NULL,
    exercise text NOT NULL,
    used integer NOT NULL,
    finished boolean NOT NULL
);
CREATE SEQUENCE works_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE works_id_seq OWNED BY works.id;
ALTER TABLE ONLY activities ALTER COLUMN id SET DEFAULT nextval('activities_id_seq'::regclass);
ALTER TABLE ONLY platforms ALTER COLUMN id SET DEFAULT nextval('platforms_id_seq'::regclass);
ALTER TABLE ONLY works ALTER COLUMN id SET DEFAULT nextval('works_id_seq'::regclass);
INSERT INTO activities (id, platform_id, assignment_id, deployment, context, link, line_item) VALUES (1, 1, 'd835094ba86350f0cbf0fbb866decc75', '1', 'course', 'week-1', 'https://lms.example/items/week-1?type_id=1');
INSERT INTO activities (id, platform_id, assignment_id, deployment, context, link, line_item) VALUES (3, 1, '8067bbb7fe77717d509ce97c8cf6e0bf', '1', 'course', 'week-2', 'https://lms.example/items/week-2?type_id=1');
INSERT INTO alembic_version (version_num) VALUES ('1');
INSERT INTO assignments (id, title, points, exercise, options, notation, attempts) VALUES ('d835094ba86350f0cbf0fbb866decc75', 'Shutters', '10', 'graphical-1-aacqc6abpedhrsabaqaaaeaabaadadaiabeaaaaaead26', NULL, '{"layout": "bottom", "sign": "z-c", "slack": "s", "numbers": "fractions"}', 3);
INSERT INTO assignments (id, title, points, exercise, options, notation, attempts) VALUES ('8067bbb7fe77717d509ce97c8cf6e0bf', 'Simplex method', '10', 'simplex-1-aadamfbacacaacaadqcbaaaaoqcaabaadaaaaaaaowcvc', '{}', '{"layout": "top", "sign": "z-c", "slack": "s", "numbers": "fractions"}', 2);
INSERT INTO attempts (work_id, number, share, submitted, answers, verdicts) VALUES (1, 1, '4/5', 1797729485.8363807, '{"outcome": "optimal", "values": {"x": "2", "y": "6"}, "objective": "350", "binding": ["c2", "c3"], "ray": {"x": "", "y": ""}, "conflict": null}', '{"outcome": "right", "values": "right", "objective": "wrong", "binding": "right"}');
INSERT INTO attempts (work_id, number, share, submitted, answers, verdicts) VALUES (2, 1, '0', 1797729486.1393847, '{"outcome": "unbounded", "values": {"x": "", "y": ""}, "objective": null, "binding": null, "ray": {"x": "", "y": ""}, "conflict": null}', '{"outcome": "wrong", "ray": "blank"}');
INSERT INTO deployments (platform_id, deployment) VALUES (1, '1');
INSERT INTO platforms (id, issuer, client_id, auth_url, token_url, jwks_url, audience) VALUES (1, 'https://lms.example', 'client', 'https://lms.example/auth', 'https://lms.example/token', 'https://lms.example/jwks', 'https://lms.example/token');
INSERT INTO scores (activity_id, user_id, given, maximum, state, error, revision, tries, submitted, due, leased_until) VALUES (1, 'ada', '8', '10', 'sent', '', 1, 1, 1797729485.8363807, 1797729487.967755, 0);
INSERT INTO scores (activity_id, user_id, given, maximum, state, error, revision, tries, submitted, due, leased_until) VALUES (1, 'bob', '0', '10', 'waiting', '', 1, 0, 1797729486.1393847, 0, 0);
INSERT INTO works (id, activity_id, assignment_id, user_id, name, exercise, used, finished) VALUES (1, 1, 'd835094ba86350f0cbf0fbb866decc75', 'ada', 'Ada', 'graphical-1-aacqc6abpedhrsabaqaaaeaabaadadaiabeaaaaaead26', 1, false);
INSERT INTO works (id, activity_id, assignment_id, user_id, name, exercise, used, finished) VALUES (2, 1, 'd835094ba86350f0cbf0fbb866decc75', 'bob', 'Bob', 'graphical-1-aacqc6abpedhrsabaqaaaeaabaadadaiabeaaaaaead26', 1, false);
INSERT INTO works (id, activity_id, assignment_id, user_id, name, exercise, used, finished) VALUES (3, 3, '8067bbb7fe77717d509ce97c8cf6e0bf', 'bob', 'Bob', 'simplex-1-aadamfbqbqeayaaajaaaqbaahacaqbaaiqaaaaaark4vg', 0, false);
SELECT pg_catalog.setval('activities_id_seq', 3, true);
SELECT pg_catalog.setval('platforms_id_seq', 1, true);
SELECT pg_catalog.setval('works_id_seq', 3, true);
ALTER TABLE ONLY alembic_version
    ADD CONSTRAINT alembic_version_pkc PRIMARY KEY (version_num);
ALTER TABLE ONLY activities
    ADD CONSTRAINT pk_activities PRIMARY KEY (id);
ALTER TABLE ONLY assignments
    ADD CONSTRAINT pk_assignments PRIMARY KEY (id);
ALTER TABLE ONLY attempts
    ADD CONSTRAINT pk_attempts PRIMARY KEY (work_id, number);
ALTER TABLE ONLY deployments
    ADD CONSTRAINT pk_deployments PRIMARY KEY (platform_id, deployment);
ALTER TABLE ONLY invitations
    ADD CONSTRAINT pk_invitations PRIMARY KEY (digest);
ALTER TABLE ONLY keys
    ADD CONSTRAINT pk_keys PRIMARY KEY (name);
ALTER TABLE ONLY logins
    ADD CONSTRAINT pk_logins PRIMARY KEY (state);
ALTER TABLE ONLY platforms
    ADD CONSTRAINT pk_platforms PRIMARY KEY (id);
ALTER TABLE ONLY scores
    ADD CONSTRAINT pk_scores PRIMARY KEY (activity_id, user_id);
ALTER TABLE ONLY works
    ADD CONSTRAINT pk_works PRIMARY KEY (id);
ALTER TABLE ONLY activities
    ADD CONSTRAINT uq_activities UNIQUE (platform_id, deployment, context, link);
ALTER TABLE ONLY platforms
    ADD CONSTRAINT uq_platforms UNIQUE (issuer, client_id);
ALTER TABLE ONLY works
    ADD CONSTRAINT uq_works UNIQUE (activity_id, assignment_id, user_id);
CREATE INDEX ix_scores_due ON scores USING btree (state, due);
ALTER TABLE ONLY activities
    ADD CONSTRAINT fk_activities_assignment_id FOREIGN KEY (assignment_id) REFERENCES assignments(id);
ALTER TABLE ONLY activities
    ADD CONSTRAINT fk_activities_platform_id FOREIGN KEY (platform_id) REFERENCES platforms(id) ON DELETE CASCADE;
ALTER TABLE ONLY attempts
    ADD CONSTRAINT fk_attempts_work_id FOREIGN KEY (work_id) REFERENCES works(id) ON DELETE CASCADE;
ALTER TABLE ONLY deployments
    ADD CONSTRAINT fk_deployments_platform_id FOREIGN KEY (platform_id) REFERENCES platforms(id) ON DELETE CASCADE;
ALTER TABLE ONLY logins
    ADD CONSTRAINT fk_logins_platform_id FOREIGN KEY (platform_id) REFERENCES platforms(id) ON DELETE CASCADE;
ALTER TABLE ONLY scores
    ADD CONSTRAINT fk_scores_activity_id FOREIGN KEY (activity_id) REFERENCES activities(id) ON DELETE CASCADE;
ALTER TABLE ONLY works
    ADD CONSTRAINT fk_works_activity_id FOREIGN KEY (activity_id) REFERENCES activities(id) ON DELETE CASCADE;
ALTER TABLE ONLY works
    ADD CONSTRAINT fk_works_assignment_id FOREIGN KEY (assignment_id) REFERENCES assignments(id) ON DELETE CASCADE;
