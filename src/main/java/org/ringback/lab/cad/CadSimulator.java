package org.ringback.lab.cad;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.bootstrap.ServerBootstrap;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.handler.codec.http.DefaultFullHttpResponse;
import io.netty.handler.codec.http.FullHttpRequest;
import io.netty.handler.codec.http.FullHttpResponse;
import io.netty.handler.codec.http.HttpMethod;
import io.netty.handler.codec.http.HttpObjectAggregator;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.HttpServerCodec;
import io.netty.handler.codec.http.HttpUtil;
import io.netty.handler.codec.http.HttpVersion;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.ringback.common.Secret;
import org.ringback.engine.Endpoint;
import org.ringback.engine.Failure;
import org.ringback.feature.cad.Signature;
import org.ringback.http.Json;

/** A CAD that takes the spill and the webhook, checks each message as a real one should, and shows what it has. */
public final class CadSimulator implements AutoCloseable {
    private static final int LARGEST_MESSAGE = 16 << 20;
    private static final Duration CLOCK_TOLERANCE = Duration.ofMinutes(5);

    private final CadWiring wiring;
    private final Signature signature;
    private final CadBoard board = new CadBoard();
    private @Nullable EventLoopGroup loop;

    public CadSimulator(CadWiring wiring) {
        this.wiring = wiring;
        signature = new Signature(wiring.secret());
    }

    public CadBoard board() {
        return board;
    }

    /** It may be started again after a close, and keeps its board. */
    public synchronized void start() {
        loop = new MultiThreadIoEventLoopGroup(
                1, new DefaultThreadFactory("cad-simulator", true), NioIoHandler.newFactory());
        listen(loop, wiring.spill(), () -> List.of(new SpillReader(board::show)));
        listen(
                loop,
                wiring.web(),
                () -> List.of(new HttpServerCodec(), new HttpObjectAggregator(LARGEST_MESSAGE), new Web()));
    }

    private static void listen(EventLoopGroup loop, Endpoint address, Supplier<List<ChannelHandler>> handlers) {
        ChannelFuture bound = new ServerBootstrap()
                .group(loop)
                .channel(NioServerSocketChannel.class)
                .childOption(ChannelOption.TCP_NODELAY, true)
                .childHandler(new ChannelInitializer<>() {
                    @Override
                    protected void initChannel(Channel link) {
                        handlers.get().forEach(link.pipeline()::addLast);
                    }
                })
                .bind(address.resolve())
                .awaitUninterruptibly();
        if (!bound.isSuccess()) {
            throw Failure.cannotListen(address, "the CAD simulator", bound.cause());
        }
    }

    private FullHttpResponse take(FullHttpRequest request) {
        String id = request.headers().get(Signature.ID, "");
        String sentAt = request.headers().get(Signature.TIMESTAMP, "");
        byte[] body = ByteBufUtil.getBytes(request.content());
        boolean fresh = sentAt.matches("\\d{1,12}")
                && Math.abs(Instant.now().getEpochSecond() - Long.parseLong(sentAt)) <= CLOCK_TOLERANCE.toSeconds();
        if (!fresh
                || !new Secret(signature.of(id, sentAt, body))
                        .matches(request.headers().get(Signature.HEADER, ""))) {
            return problem(HttpResponseStatus.UNAUTHORIZED, "The signature is wrong or stale.");
        }
        return board.file(id, new String(body, UTF_8))
                ? answer(HttpResponseStatus.OK, Json.write(Map.of("received", id)))
                : problem(HttpResponseStatus.BAD_REQUEST, "That is no EIDO with an internalIncidentId.");
    }

    private FullHttpResponse show(String path) {
        if (path.equals("/")) {
            return answer(HttpResponseStatus.OK, Json.write(board.summary()));
        }
        return board.eido(path.replaceFirst("^/incidents/", ""))
                .map(eido -> answer(HttpResponseStatus.OK, eido))
                .orElseGet(() -> problem(HttpResponseStatus.NOT_FOUND, "Try / or /incidents/ID."));
    }

    private static FullHttpResponse problem(HttpResponseStatus status, String detail) {
        return answer(status, Json.write(Map.of("detail", detail)));
    }

    private static FullHttpResponse answer(HttpResponseStatus status, String json) {
        FullHttpResponse response =
                new DefaultFullHttpResponse(HttpVersion.HTTP_1_1, status, Unpooled.copiedBuffer(json, UTF_8));
        response.headers().set("Content-Type", "application/json");
        HttpUtil.setContentLength(response, response.content().readableBytes());
        return response;
    }

    @Override
    public synchronized void close() {
        if (loop != null) {
            loop.shutdownGracefully(0, 1, TimeUnit.SECONDS).awaitUninterruptibly();
        }
    }

    private final class Web extends SimpleChannelInboundHandler<FullHttpRequest> {
        @Override
        protected void channelRead0(ChannelHandlerContext context, FullHttpRequest request) {
            context.writeAndFlush(request.method().equals(HttpMethod.POST) ? take(request) : show(request.uri()));
        }

        @Override
        public void exceptionCaught(ChannelHandlerContext context, Throwable fault) {
            context.close();
        }
    }
}
