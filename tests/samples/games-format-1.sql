BEGIN TRANSACTION;
CREATE TABLE events (
    id INTEGER PRIMARY KEY,
    game TEXT NOT NULL REFERENCES games ON DELETE CASCADE,
    time TEXT NOT NULL,
    entry TEXT NOT NULL
);
INSERT INTO "events" VALUES(1,'HTDNM','2026-12-21T06:37:12+00:00','{"scenario":{"teams":3,"years":5,"hide_last_year":true,"bots":["expander","steward","expander","imitator","reciprocator","imitator"],"weather_sd":0.1,"weather_min":0.7,"weather_max":1.3,"start_ships":3,"start_cash":600.0,"fish_price":20.0,"ship_price":300.0,"harbour_cost":50.0,"savings_interest":0.02,"debt_interest":0.05,"order_fraction":0.5,"first_order":1,"max_ships":10000,"ship_value_multiple":2.0,"ship_value_years":2,"max_catch_fraction":0.9,"catch_share":[0.0,0.3,0.56,0.69,0.79,0.88,0.93,0.98,1.0,1.0,1.0],"regrowth":[0.0,58.0,132.0,212.0,339.0,517.0,582.0,517.0,240.0,74.0,0.0],"regrowth_capacity":4000.0,"deep":{"capacity":500.0,"start_density":0.8333333333333334,"best_catch":25.0,"ship_cost":250.0},"coast":{"capacity":250.0,"start_density":0.8,"best_catch":15.0,"ship_cost":150.0}},"seed":114198188060275,"teams":[{"name":"Albatross","bot":"expander"},{"name":"Barracuda","bot":"steward"},{"name":"Cormorant","bot":"expander"}],"round_seconds":60,"kind":"created"}');
INSERT INTO "events" VALUES(2,'HTDNM','2026-12-21T06:37:12+00:00','{"player":{"id":0,"name":"Player 0","team":0,"status":"member"},"kind":"player_changed"}');
INSERT INTO "events" VALUES(3,'HTDNM','2026-12-21T06:37:12+00:00','{"player":{"id":1,"name":"Player 1","team":1,"status":"member"},"kind":"player_changed"}');
INSERT INTO "events" VALUES(4,'HTDNM','2026-12-21T06:37:12+00:00','{"kind":"started"}');
INSERT INTO "events" VALUES(5,'HTDNM','2026-12-21T06:37:12+00:00','{"teams":[{"name":"L''Océan","bot":"expander"},{"name":"Barracuda","bot":"steward"},{"name":"Cormorant","bot":"expander"}],"kind":"teams_changed"}');
INSERT INTO "events" VALUES(6,'HTDNM','2026-12-21T06:37:12+00:00','{"year":1,"phase":"fishing","team":0,"decision":{"sent":{"deep":2,"coast":1},"order":1},"player":0,"kind":"decided"}');
INSERT INTO "events" VALUES(7,'HTDNM','2026-12-21T06:37:12+00:00','{"year":1,"phase":"fishing","team":1,"decision":{"sent":{"deep":0,"coast":3},"order":0},"player":null,"kind":"decided"}');
INSERT INTO "events" VALUES(8,'HTDNM','2026-12-21T06:37:13+00:00','{"record":{"year":1,"weather":1.0647623237664958,"areas":{"deep":{"stock":1250.0,"ships":4,"catch":106.47623237664958,"next_stock":1272.6335585441802},"coast":{"stock":600.0,"ships":5,"catch":79.8571742824872,"next_stock":617.869616538417}},"books":[{"sent":{"deep":2,"coast":1},"harbour":0,"order":1,"catch":{"deep":53.23811618832479,"coast":15.971434856497439},"opening_cash":60000,"costs":65000,"interest":-250,"sales":138419,"purchases":30000,"cash":103169},{"sent":{"deep":0,"coast":3},"harbour":0,"order":0,"catch":{"deep":0.0,"coast":47.914304569492316},"opening_cash":60000,"costs":45000,"interest":300,"sales":95829,"purchases":0,"cash":111129},{"sent":{"deep":2,"coast":1},"harbour":0,"order":2,"catch":{"deep":53.23811618832479,"coast":15.971434856497439},"opening_cash":60000,"costs":65000,"interest":-250,"sales":138419,"purchases":60000,"cash":73169}],"ship_value":30000},"deciders":["team","host","expander"],"kind":"year_ended"}');
INSERT INTO "events" VALUES(9,'HTDNM','2026-12-21T06:37:13+00:00','{"player":{"id":2,"name":"Latecomer","team":2,"status":"waiting"},"kind":"player_changed"}');
INSERT INTO "events" VALUES(10,'HTDNM','2026-12-21T06:37:13+00:00','{"player":{"id":2,"name":"Latecomer","team":2,"status":"member"},"kind":"player_changed"}');
INSERT INTO "events" VALUES(11,'HTDNM','2026-12-21T06:37:13+00:00','{"player":{"id":1,"name":"Player 1","team":1,"status":"removed"},"kind":"player_changed"}');
INSERT INTO "events" VALUES(12,'HTDNM','2026-12-21T06:37:13+00:00','{"paused":true,"round_seconds":60,"kind":"clock_changed"}');
INSERT INTO "events" VALUES(13,'HTDNM','2026-12-21T06:37:13+00:00','{"record":{"year":2,"weather":1.0255346010270672,"areas":{"deep":{"stock":1272.6335585441802,"ships":6,"catch":153.83019015406006,"next_stock":1265.032035779962},"coast":{"stock":617.869616538417,"ships":3,"catch":46.149057046218026,"next_stock":636.3040720438512}},"books":[{"sent":{"deep":2,"coast":1},"harbour":1,"order":0,"catch":{"deep":51.276730051353354,"coast":15.383019015406008},"opening_cash":103169,"costs":70000,"interest":663,"sales":133319,"purchases":0,"cash":167151},{"sent":{"deep":2,"coast":1},"harbour":0,"order":1,"catch":{"deep":51.276730051353354,"coast":15.383019015406008},"opening_cash":111129,"costs":65000,"interest":923,"sales":133319,"purchases":30000,"cash":150371},{"sent":{"deep":2,"coast":1},"harbour":2,"order":0,"catch":{"deep":51.276730051353354,"coast":15.383019015406008},"opening_cash":73169,"costs":75000,"interest":-92,"sales":133319,"purchases":0,"cash":131396}],"ship_value":30000},"deciders":["silent","steward","silent"],"kind":"year_ended"}');
INSERT INTO "events" VALUES(14,'HTDNM','2026-12-21T06:37:13+00:00','{"kind":"ended_early"}');
INSERT INTO "events" VALUES(15,'HTDNM','2026-12-21T06:37:13+00:00','{"year":1,"kind":"revealed"}');
INSERT INTO "events" VALUES(16,'DCHJT','2026-12-21T06:37:13+00:00','{"scenario":{"teams":2,"years":10,"hide_last_year":false,"bots":["expander","steward","expander","imitator","reciprocator","imitator"],"weather_sd":0.1,"weather_min":0.7,"weather_max":1.3,"start_ships":3,"start_cash":600.0,"fish_price":20.0,"ship_price":300.0,"harbour_cost":50.0,"savings_interest":0.02,"debt_interest":0.05,"order_fraction":0.5,"first_order":1,"max_ships":10000,"ship_value_multiple":2.0,"ship_value_years":2,"max_catch_fraction":0.9,"catch_share":[0.0,0.3,0.56,0.69,0.79,0.88,0.93,0.98,1.0,1.0,1.0],"regrowth":[0.0,58.0,132.0,212.0,339.0,517.0,582.0,517.0,240.0,74.0,0.0],"regrowth_capacity":4000.0,"deep":{"capacity":500.0,"start_density":0.8333333333333334,"best_catch":25.0,"ship_cost":250.0},"coast":{"capacity":250.0,"start_density":0.8,"best_catch":15.0,"ship_cost":150.0}},"seed":101742319782479,"teams":[{"name":"Albatross","bot":"expander"},{"name":"Barracuda","bot":"steward"}],"round_seconds":null,"kind":"created"}');
INSERT INTO "events" VALUES(17,'DCHJT','2026-12-21T06:37:13+00:00','{"player":{"id":0,"name":"Player 0","team":0,"status":"member"},"kind":"player_changed"}');
INSERT INTO "events" VALUES(18,'DCHJT','2026-12-21T06:37:13+00:00','{"kind":"started"}');
INSERT INTO "events" VALUES(19,'DCHJT','2026-12-21T06:37:13+00:00','{"year":1,"phase":"fishing","team":0,"decision":{"sent":{"deep":2,"coast":1},"order":2},"player":0,"kind":"decided"}');
INSERT INTO "events" VALUES(20,'DCHJT','2026-12-21T06:37:13+00:00','{"record":{"year":1,"weather":0.979827749134756,"areas":{"deep":{"stock":833.3333333333334,"ships":4,"catch":97.9827749134756,"next_stock":840.1202967141062},"coast":{"stock":400.0,"ships":2,"catch":29.39483247404268,"next_stock":420.9610890142319}},"books":[{"sent":{"deep":2,"coast":1},"harbour":0,"order":2,"catch":{"deep":48.9913874567378,"coast":14.69741623702134},"opening_cash":60000,"costs":65000,"interest":-250,"sales":127378,"purchases":60000,"cash":62128},{"sent":{"deep":2,"coast":1},"harbour":0,"order":1,"catch":{"deep":48.9913874567378,"coast":14.69741623702134},"opening_cash":60000,"costs":65000,"interest":-250,"sales":127378,"purchases":30000,"cash":92128}],"ship_value":30000},"deciders":["team","steward"],"kind":"year_ended"}');
INSERT INTO "events" VALUES(21,'DCHJT','2026-12-21T06:37:13+00:00','{"year":2,"phase":"fishing","team":0,"decision":{"sent":{"deep":4,"coast":1},"order":0},"player":0,"kind":"decided"}');
CREATE TABLE games (code TEXT PRIMARY KEY, created TEXT NOT NULL);
INSERT INTO "games" VALUES('HTDNM','2026-12-21T06:37:12+00:00');
INSERT INTO "games" VALUES('DCHJT','2026-12-21T06:37:13+00:00');
CREATE TABLE preferences (name TEXT PRIMARY KEY, value TEXT NOT NULL);
INSERT INTO "preferences" VALUES('address','127.0.0.1');
CREATE TABLE seats (
    game TEXT NOT NULL REFERENCES games ON DELETE CASCADE,
    device TEXT NOT NULL,
    player INTEGER NOT NULL,
    PRIMARY KEY (game, device)
);
INSERT INTO "seats" VALUES('HTDNM','phone-0',0);
INSERT INTO "seats" VALUES('HTDNM','phone-1',1);
INSERT INTO "seats" VALUES('HTDNM','late',2);
INSERT INTO "seats" VALUES('DCHJT','phone-0',0);
CREATE INDEX events_of_game ON events (game, id);
CREATE TRIGGER events_never_change BEFORE UPDATE ON events
    BEGIN SELECT RAISE(ABORT, 'the log is append-only'); END;
COMMIT;
PRAGMA user_version = 1;
