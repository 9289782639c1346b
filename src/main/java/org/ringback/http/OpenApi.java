package org.ringback.http;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ringback.http.access.Authenticator;

/** The OpenAPI document, made from the routes' own declarations. */
final class OpenApi {
    private static final Pattern PATH_PARAMETER = Pattern.compile(":(\\w+)");
    private static final String ABOUT =
            "Times are UTC with milliseconds, and an unknown value is left out. A body's fields are named here, and docs/api.md says what each takes.";

    private final ObjectNode document = Json.MAPPER.createObjectNode();
    private final Schemas schemas = new Schemas();

    private OpenApi() {}

    static JsonNode of(List<Route> routes) {
        return new OpenApi().describe(routes);
    }

    private JsonNode describe(List<Route> routes) {
        document.put("openapi", "3.0.3");
        document.putObject("info").put("title", "Ringback").put("version", "1").put("description", ABOUT);
        document.putArray("servers").addObject().put("url", Routes.BASE);
        ArrayNode security = document.putArray("security");
        List.of("token", "session").forEach(scheme -> security.addObject().putArray(scheme));
        ObjectNode paths = document.putObject("paths");
        for (Route route : routes) {
            String path = PATH_PARAMETER.matcher(route.path).replaceAll("{$1}");
            describe(
                    route,
                    paths.withObjectProperty(path).putObject(route.method.name().toLowerCase(Locale.ROOT)));
        }
        ObjectNode components = document.putObject("components");
        ObjectNode schemes = components.putObject("securitySchemes");
        schemes.putObject("token").put("type", "http").put("scheme", "bearer");
        schemes.putObject("session")
                .put("type", "apiKey")
                .put("in", "cookie")
                .put("name", Authenticator.COOKIE)
                .put("description", "A write also needs the session's csrfToken in " + Authenticator.CSRF_HEADER + ".");
        components.set("schemas", schemas.named());
        return document;
    }

    private void describe(Route route, ObjectNode operation) {
        operation.put("summary", route.summary).put("operationId", operationId(route));
        operation.putArray("tags").add(route.path.split("[/.]", -1)[1]);
        if (route.open) {
            operation.putArray("security");
        } else if (route.permission != null) {
            operation.put("x-permission", route.permission.name());
        }
        ArrayNode parameters = operation.putArray("parameters");
        PATH_PARAMETER
                .matcher(route.path)
                .results()
                .forEach(found -> parameter(parameters, found.group(1), "path").put("required", true));
        Stream.concat(route.parameters.stream(), route.list ? Stream.of("limit", "cursor") : Stream.empty())
                .distinct()
                .forEach(name -> parameter(parameters, name, "query"));
        if (route.isWrite() && !route.open) {
            parameter(parameters, IdempotencyKeys.HEADER, "header")
                    .put("description", "A repeat with the same key does not act again.");
        }
        describeBody(route, operation);
        ObjectNode responses = operation.putObject("responses");
        content(responses.putObject(String.valueOf(route.status)).put("description", "Done."), route.contentType)
                .set("schema", answer(route));
        content(responses.putObject("default").put("description", "Why not."), "application/problem+json")
                .set("schema", schemas.of(Problem.Document.class));
    }

    private static void describeBody(Route route, ObjectNode operation) {
        if (route.takesFile) {
            content(operation.putObject("requestBody"), "application/octet-stream")
                    .putObject("schema")
                    .put("type", "string")
                    .put("format", "binary");
        } else if (!route.fields.isEmpty()) {
            ObjectNode schema =
                    content(operation.putObject("requestBody"), Route.JSON).putObject("schema");
            ObjectNode properties = schema.put("type", "object")
                    .put("additionalProperties", false)
                    .putObject("properties");
            route.fields.forEach(properties::putObject);
        }
    }

    private JsonNode answer(Route route) {
        if (route.view == null) {
            return Json.MAPPER.createObjectNode();
        }
        if (!route.list) {
            return schemas.of(route.view);
        }
        ObjectNode page = Json.MAPPER.createObjectNode().put("type", "object");
        page.putArray("required").add("items");
        ObjectNode properties = page.putObject("properties");
        properties.putObject("items").put("type", "array").set("items", schemas.of(route.view));
        properties.putObject("next").put("type", "string");
        return page;
    }

    private static String operationId(Route route) {
        String words = route.method.name().toLowerCase(Locale.ROOT) + route.path.replace(":", "by/");
        return Pattern.compile("\\W+(\\w)")
                .matcher(words)
                .replaceAll(next -> next.group(1).toUpperCase(Locale.ROOT));
    }

    private static ObjectNode parameter(ArrayNode parameters, String name, String place) {
        ObjectNode parameter = parameters.addObject().put("name", name).put("in", place);
        parameter.putObject("schema").put("type", "string");
        return parameter;
    }

    private static ObjectNode content(ObjectNode owner, String type) {
        return owner.putObject("content").putObject(type.replaceFirst(";.*", ""));
    }
}
