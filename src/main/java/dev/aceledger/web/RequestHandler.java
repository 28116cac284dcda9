package dev.aceledger.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.aceledger.output.Answers;
import dev.aceledger.output.JsonRowWriter;
import dev.aceledger.report.html.ChartFormatting;
import dev.aceledger.report.html.ReportPage;
import dev.aceledger.store.db.DatabaseAddress;
import dev.aceledger.support.ExitCode;
import dev.aceledger.support.Failure;
import dev.aceledger.support.InvalidRequestException;
import dev.aceledger.web.page.Page;
import dev.aceledger.web.page.Pages;
import dev.aceledger.web.page.ProblemPage;
import dev.aceledger.web.session.QuestionRunner;
import dev.aceledger.web.session.UnavailableException;
import dev.aceledger.web.view.Link;
import dev.aceledger.web.view.PageRequest;
import dev.aceledger.web.view.Table;
import gg.jte.ContentType;
import gg.jte.TemplateEngine;
import gg.jte.output.StringOutput;
import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import java.io.InputStream;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Semaphore;
import java.util.function.Consumer;
import tools.jackson.databind.json.JsonMapper;

/** Answers a request that the guard has let through: with a file of the explorer's own, JSON, a page, or a page's table as CSV. */
final class RequestHandler {
    private static final int MAX_QUESTIONS_AT_ONCE = 16;
    private static final int MAX_NOTES = 10;
    private static final int MAX_NOTE_LENGTH = 300;
    private static final String API = "api/";
    private static final String HTML = "text/html; charset=utf-8";
    private static final String JSON = "application/json";

    private record Asset(String resource, String type) {}

    private static final Map<String, Asset> ASSETS = Map.of(
            "report.css", new Asset("/dev/aceledger/report/html/report.css", "text/css; charset=utf-8"),
            "explorer.css", new Asset("explorer.css", "text/css; charset=utf-8"),
            "explorer.js", new Asset("explorer.js", "text/javascript; charset=utf-8"),
            "icon.svg", new Asset("icon.svg", "image/svg+xml"));

    private final QuestionRunner runner;
    private final Consumer<String> warnings;
    private final Semaphore questions = new Semaphore(MAX_QUESTIONS_AT_ONCE);
    private final TemplateEngine templates = TemplateEngine.createPrecompiled(
            null, ContentType.Html, getClass().getClassLoader(), ReportPage.class.getPackageName() + ".templates");

    RequestHandler(QuestionRunner runner, Consumer<String> warnings) {
        this.runner = runner;
        this.warnings = warnings;
    }

    void handle(Context request) {
        String name = request.path().substring(1);
        Asset asset = ASSETS.get(name);
        ApiCommand command = name.startsWith(API) ? ApiCommand.ALL.get(name.substring(API.length())) : null;
        Pages.Route route = Pages.ALL.get(name);
        if (asset != null) {
            request.contentType(asset.type()).result(requireNonNull(getClass().getResourceAsStream(asset.resource())));
        } else if (command == null && route == null) {
            fail(
                    request,
                    HttpStatus.NOT_FOUND,
                    "There is no such page",
                    name.startsWith(API)
                            ? "the commands are " + String.join(", ", ApiCommand.ALL.keySet())
                            : "check the address");
        } else if (!questions.tryAcquire()) {
            fail(request, new UnavailableException(UnavailableException.Reason.BUSY));
        } else {
            try {
                Link link = Link.parse(name, request.queryString());
                if (command != null) {
                    answerJson(request, command, link);
                } else {
                    answerPage(request, requireNonNull(route), link);
                }
            } catch (RuntimeException | OutOfMemoryError e) {
                fail(request, e);
            } finally {
                questions.release();
            }
        }
    }

    /** Renders a page and drops it, so that the first visitor finds the scans read and the code loaded. */
    void prepare(Link link) {
        Pages.Route route = requireNonNull(Pages.ALL.get(link.page()));
        runner.ask(
                route.queue(), session -> render(route.template(), route.page().apply(new PageRequest(session, link))));
    }

    private void answerJson(Context request, ApiCommand command, Link link) {
        command.checkParameters(link);
        List<String> notes = new ArrayList<>();
        InputStream rows = runner.ask(
                QuestionRunner.Queue.WHOLE_SCANS,
                session -> Download.of(
                        session,
                        out -> notes.addAll(command.answer()
                                .apply(
                                        new Answers(
                                                session.inventory(),
                                                header -> new JsonRowWriter(out, List.of(header.split(",")))),
                                        link))));
        notes.stream()
                .limit(MAX_NOTES)
                .forEach(note -> request.res()
                        .addHeader(
                                "Aceledger-Note",
                                URLEncoder.encode(ChartFormatting.shortened(note, MAX_NOTE_LENGTH), UTF_8)
                                        .replace('+', ' ')));
        request.contentType(JSON).result(rows);
    }

    private void answerPage(Context request, Pages.Route route, Link link) {
        String tableId = link.get("csv");
        if (tableId == null) {
            String html = runner.ask(
                    route.queue(),
                    session -> render(route.template(), route.page().apply(new PageRequest(session, link))));
            request.contentType(HTML).result(html.getBytes(UTF_8));
            return;
        }
        InputStream csv = runner.ask(route.queue(), session -> {
            Table table = route.page().apply(new PageRequest(session, link)).tables().stream()
                    .filter(each -> each.id().equals(tableId))
                    .findFirst()
                    .orElseThrow(() -> new InvalidRequestException("this page has no table '" + tableId + "'"));
            // The byte order mark is for Excel, which otherwise reads the file in the local code page.
            return Download.of(session, out -> table.writeCsv(link, out.append('\uFEFF')));
        });
        request.header("Content-Disposition", "attachment; filename=\"" + tableId + ".csv\"")
                .contentType("text/csv; charset=utf-8")
                .result(csv);
    }

    private String render(String template, Page page) {
        StringOutput html = new StringOutput();
        try {
            templates.render("web/" + template + ".jte", page, html);
        } catch (gg.jte.TemplateException e) {
            // Templates pull their rows, so a question's own failure arrives wrapped.
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
        return html.toString();
    }

    void fail(Context request, Throwable cause) {
        if (cause instanceof UnavailableException unavailable) {
            UnavailableException.Reason reason = unavailable.reason();
            if (reason != UnavailableException.Reason.TOO_SLOW) {
                request.header("Retry-After", "2");
            }
            fail(request, HttpStatus.SERVICE_UNAVAILABLE, reason.title, reason.explanation);
            return;
        }
        Failure failure = Failure.of(cause);
        String message = DatabaseAddress.redact(failure.message());
        if (failure.exitCode() == ExitCode.INVALID_REQUEST) {
            fail(request, HttpStatus.BAD_REQUEST, "That cannot be shown", message);
        } else {
            warnings.accept(request.path() + " failed: " + message);
            org.slf4j.LoggerFactory.getLogger(RequestHandler.class).warn("{} failed", request.path(), cause);
            fail(request, HttpStatus.INTERNAL_SERVER_ERROR, "That failed", message);
        }
    }

    private void fail(Context request, HttpStatus status, String title, String message) {
        request.status(status);
        if (request.path().lastIndexOf('/') > 0) {
            String error = status == HttpStatus.SERVICE_UNAVAILABLE ? title + ". " + message : message;
            request.contentType(JSON).result(JsonMapper.shared().writeValueAsBytes(Map.of("error", error)));
        } else {
            boolean isPassing = request.res().containsHeader("Retry-After");
            request.contentType(HTML)
                    .result(render("problem", new ProblemPage(linkOf(request), title, message, isPassing))
                            .getBytes(UTF_8));
        }
    }

    /** As much of the address as can be read, so that the page of a mistake keeps the tray and the chosen people. */
    private static Link linkOf(Context request) {
        try {
            return Link.parse(request.path().substring(1), request.queryString());
        } catch (InvalidRequestException e) {
            return new Link("", List.of());
        }
    }
}
