"""An uploaded series, through the route, with the worker's job done in this process."""

import asyncio
import base64
import json
from urllib.parse import urlencode

import pytest
from starlette.requests import Request

import fishbanks
from fishbanks.files import examples
from fishbanks.web.pages.host_files import uploaded_ocean
from fishbanks.web.pages.lab.fit_upload import routes
from tests.support.lab_sheets import problems_of, sheet_at

EXAMPLE = examples.SIMULATED.read_bytes()


class Here:
    async def result(self, visitor, function, arguments):
        return function(lambda done, total: None, *arguments)


def body_of(content, **options):
    return json.dumps(
        {"files": [{"name": "cod.csv", "base64": base64.b64encode(content).decode()}], "options": options}
    )


def post(body, headers=((b"x-fishbanks", b"1"),)):
    async def receive():
        return {"type": "http.request", "body": body.encode()}

    request = Request({"type": "http", "headers": list(headers), "client": ("127.0.0.1", 1)}, receive)
    response = asyncio.run(routes(Here())[0].endpoint(request))
    return response.status_code, json.loads(response.body)


def test_the_link_holds_the_fit_and_its_first_bootstraps():
    status, answer = post(body_of(EXAMPLE))
    sheet = sheet_at("rules", urlencode({key: text for key, text in answer["extra"]["link"].items() if text}))
    scenario, fit = sheet.parts[0].scenario, fishbanks.fit("example", bootstraps=99)
    assert (status, problems_of(sheet)) == (200, {})
    assert [scenario.r, scenario.K, scenario.start] == pytest.approx(
        [fit.summary[key] for key in ("r", "K", "stock")], 1e-5
    )
    capacities = [scenario.K * factor for factor in scenario.uncertainty.K[1:]]
    assert capacities == pytest.approx(list(fit.tables["bootstraps"]["K"]), rel=0.005)


def test_a_warning_stays_with_the_stock_and_names_no_flag():
    extra = post(body_of(EXAMPLE, years="2008:2024", growth="fox"))[1]["extra"]
    assert any("the start “Already fished”" in warning for warning in extra["warnings"])
    assert "--" not in json.dumps(extra)
    part = sheet_at("rules", urlencode({"warnings": "Few values, so beware."})).parts[0]
    assert part.scenario.warnings == ("Few values, so beware.",)


def test_data_that_cannot_tell_the_stock_give_no_link():
    answer = post(body_of(EXAMPLE, years="1995:2004"))[1]
    assert "link" not in answer["extra"]
    assert "cannot tell K" in answer["extra"]["warnings"][0]


@pytest.mark.parametrize(
    ("content", "box", "words"),
    [
        (b"year,tonnes,cpue\n1990,1,2", "catch", "Give its name or number in the box “Column of catches”."),
        (b'year,catch,index\n1990,"1,234",2', "decimal", "1234 (set “Decimal mark” to point)"),
        (b"year,stock,catch,index\n1990,cod,1,1\n1990,ling,2,2", "where", 'with "stock=cod" in the box “Rows”'),
        (b"year,catch,index\n1990,1,1\n1991,1,1\n1992,,1\n1993,1,1", "years", "with 1990:1991 in the box “Span”"),
    ],
)
def test_the_reader_asks_for_a_box_and_not_for_a_flag(content, box, words):
    status, answer = post(body_of(content))
    assert (status, answer["values"]["asks"]) == (400, [box])
    assert words in answer["values"]["why"]
    assert "--" not in answer["values"]["why"]


def test_a_series_that_would_hold_up_the_class_is_refused():
    rows = "".join(f"{year},1,2,3,4,5\n" for year in range(1600, 2000))
    refusal = post(body_of(f"year,catch,index a,index b,index c,index d\n{rows}".encode()))[1]["values"]
    assert "This has 400 × 4" in refusal["why"]
    assert refusal["asks"] == ["index", "years"]


def test_the_hosts_notes_name_no_flag_either():
    content = EXAMPLE.replace(b"SIMULATED", b"SIMUL\xc9")
    assert any("“Text encoding”" in note for note in uploaded_ocean(None, body_of(content).encode()).notes)


@pytest.mark.parametrize(
    ("body", "status", "words"),
    [
        ("[", 400, "did not arrive whole"),
        ('{"files": [], "options": {"year": 3}}', 400, "did not arrive whole"),
        (body_of(EXAMPLE, growth="table"), 400, "Choose from: schaefer"),
        (body_of(b"#" * 1_000_001), 400, "up to 1 MB"),
        (" " * 1_500_001, 413, '"limit": 1'),
    ],
    ids=range(5),
)
def test_a_bad_request_is_refused_with_its_cause(body, status, words):
    found, answer = post(body)
    assert found == status
    assert words in json.dumps(answer)


def test_another_sites_page_cannot_post():
    assert post(body_of(EXAMPLE), headers=())[0] == 403


def test_the_example_that_students_get_has_the_data_and_not_the_true_values():
    route = next(route for route in routes(Here()) if route.path == "/lab/fit/example.csv")
    comments, _, rows = asyncio.run(route.endpoint(None)).body.partition(b"year,")
    assert b"SIMULATED" in comments
    assert not any(map(str.isdigit, comments.decode()))
    assert rows == EXAMPLE.partition(b"year,")[2]


def test_with_process_error_the_link_holds_draws_of_the_posterior():
    status, answer = post(body_of(EXAMPLE, process_error="yes", r_from="0.2", r_to="0.6"))
    sheet = sheet_at("rules", urlencode({key: text for key, text in answer["extra"]["link"].items() if text}))
    priors = {"r": "lognormal:from=0.2,to=0.6"}
    scenario, fit = (
        sheet.parts[0].scenario,
        fishbanks.fit("example", process_error=True, priors=priors, retrospective=0),
    )
    assert (status, problems_of(sheet)) == (200, {})
    assert [scenario.K * factor for factor in scenario.uncertainty.K[1:]] == pytest.approx(
        list(fit.tables["draws"]["K"][:99]), rel=0.005
    )
    assert (scenario.process_sd, scenario.noise_sd) == (0, pytest.approx(fit.summary["process_sd"], rel=0.25))
    assert "--" not in json.dumps([answer["notes"], answer["shown"], answer["extra"]])


@pytest.mark.parametrize("boxes", [{"K_from": "5"}, {"K_from": "9", "K_to": "5"}, {"K_from": "1,sd=2", "K_to": "nan"}])
def test_a_prior_needs_a_range(boxes):
    status, answer = post(body_of(EXAMPLE, process_error="yes", **boxes))
    assert (status, "For K, give two numbers" in answer["values"]["why"]) == (400, True)
