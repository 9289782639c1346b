package org.ringback.feature.identity;

import static org.ringback.http.access.Permission.ADMINISTER;

import java.time.Instant;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringback.http.Paging;
import org.ringback.http.Problem;
import org.ringback.http.Request;
import org.ringback.http.Route;
import org.ringback.http.Routes;
import org.ringback.http.access.Audit;
import org.ringback.http.access.Role;

/** Users, their roles, and API tokens. */
final class AccountRoutes {
    private final Routes routes;
    private final Identities identities;
    private final Audit audit;

    record UserView(String name, List<Role> roles, boolean disabled, SignInMethod signIn) {
        static UserView of(AccountList.User user) {
            return new UserView(user.name(), user.roles(), user.disabled(), SignInMethod.of(user));
        }
    }

    /** @param inConfig such a token is changed in the config file only */
    record TokenView(
            String name,
            List<Role> roles,
            @Nullable String position,
            boolean inConfig,
            @Nullable Instant createdAt,
            @Nullable String createdBy) {}

    /** @param secret given this once */
    record NewToken(String name, String secret) {}

    record Revoked(String name) {}

    AccountRoutes(Routes routes, Identities identities, Audit audit) {
        this.routes = routes;
        this.identities = identities;
        this.audit = audit;
    }

    void mount() {
        routes.get("/users", ADMINISTER, "Everyone who has an account.")
                .lists(
                        UserView.class,
                        request -> whole(
                                identities.accounts.current().users().stream().map(UserView::of)));
        onUser(
                routes.post("/users", ADMINISTER, "Adds a user.")
                        .body("name", "password", "roles")
                        .creating(),
                "users.add",
                request -> identities.accounts.addUser(
                        freeName(request), request.body().verbatim("password"), roles(request)));
        onUser(
                routes.post("/users/:id/roles", ADMINISTER, "Sets a user's roles, at once.")
                        .body("roles", "seen"),
                "users.roles",
                request -> identities.accounts.setRoles(
                        request.id(),
                        roles(request),
                        request.body().has("seen") ? request.body().choices("seen", Role.class) : null));
        onUser(
                routes.post("/users/:id/password", ADMINISTER, "Sets a user's password, and ends their sessions.")
                        .body("password"),
                "users.password",
                request -> identities.accounts.setPassword(
                        request.id(), request.body().verbatim("password")));
        onUser(
                routes.post("/users/:id/disable", ADMINISTER, "Ends a user's sessions, and refuses new ones."),
                "users.disable",
                request -> identities.accounts.setDisabled(request.id(), true));
        onUser(
                routes.post("/users/:id/enable", ADMINISTER, "Lets a user sign in again."),
                "users.enable",
                request -> identities.accounts.setDisabled(request.id(), false));

        onUser(
                routes.post(
                        "/users/:id/totp/remove",
                        ADMINISTER,
                        "Removes a user's authenticator app, as when it is lost."),
                "users.totp.remove",
                request -> identities.accounts.setTotp(request.id(), null));
        routes.get("/tokens", ADMINISTER, "The API tokens, without their secrets.")
                .lists(TokenView.class, request -> whole(tokens()));
        routes.post("/tokens", ADMINISTER, "Makes an API token.")
                .body("name", "roles", "position")
                .creating()
                .unlogged()
                .gives(NewToken.class, request -> identities.offLoop(() -> addToken(request)));
        routes.post("/tokens/:id/revoke", ADMINISTER, "Revokes an API token.")
                .gives(
                        Revoked.class,
                        request -> identities.offLoop(() -> {
                            if (isConfigured(request.id())) {
                                throw new Problem(
                                        409, "That token is in the config file. Remove it there, and restart.");
                            }
                            identities.accounts.revokeToken(request.id());
                            return new Revoked(request.id());
                        }));
    }

    private void onUser(Route route, String action, Function<Request, AccountList.User> change) {
        route.unlogged()
                .gives(
                        UserView.class,
                        request -> identities.offLoop(() -> {
                            AccountList.User user = change.apply(request);
                            audit.record(request.by(), action, user.name() + ": " + user.roles());
                            return UserView.of(user);
                        }));
    }

    private NewToken addToken(Request request) {
        String name = freeName(request);
        String secret = identities.accounts.addToken(
                name, roles(request), SessionRoutes.position(request.body()), request.by());
        audit.record(request.by(), "tokens.add", name + ": " + roles(request));
        return new NewToken(name, secret);
    }

    private Stream<TokenView> tokens() {
        return Stream.concat(
                identities.configured.stream()
                        .map(it -> new TokenView(it.name(), it.allRoles(), it.position(), true, null, null)),
                identities.accounts.current().tokens().stream()
                        .map(it -> new TokenView(
                                it.name(), it.roles(), it.position(), false, it.createdAt(), it.createdBy())));
    }

    private String freeName(Request request) {
        String name = request.body().text("name");
        if (isConfigured(name)) {
            throw Problem.badRequest("The name " + name + " is taken by a token in the config file.");
        }
        return name;
    }

    private boolean isConfigured(String name) {
        return identities.configured.stream().anyMatch(token -> token.name().equalsIgnoreCase(name));
    }

    private static List<Role> roles(Request request) {
        return request.body().choices("roles", Role.class);
    }

    private static <V> CompletableFuture<Paging.Listing<V>> whole(Stream<V> items) {
        return CompletableFuture.completedFuture(new Paging.Listing<>(items.toList(), null));
    }
}
