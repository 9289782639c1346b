package org.ringback.lab;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;

import io.netty.bootstrap.ServerBootstrap;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.handler.codec.DelimiterBasedFrameDecoder;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.ringback.edge.ali.AliMessage;
import org.ringback.edge.ali.AliRequest;
import org.ringback.engine.Endpoint;
import org.ringback.engine.Failure;

/** An ALI database on the real link protocol. It answers for NUMBER with the file NUMBER.txt, read at each request. */
public final class AliSimulator implements AutoCloseable {
    private static final int LONGEST_LINE = 64;

    private final Endpoint address;
    private final Path folder;
    private @Nullable EventLoopGroup loop;

    public AliSimulator(Endpoint address, Path folder) {
        this.address = address;
        this.folder = folder;
    }

    public Path folder() {
        return folder;
    }

    public void file(String key, String screen) {
        Folders.write(folder.resolve(key + ".txt"), screen);
    }

    /** It may be started again after a close. */
    public synchronized void start() {
        loop = new MultiThreadIoEventLoopGroup(
                1, new DefaultThreadFactory("ali-simulator", true), NioIoHandler.newFactory());
        ChannelFuture bound = new ServerBootstrap()
                .group(loop)
                .channel(NioServerSocketChannel.class)
                .childOption(ChannelOption.TCP_NODELAY, true)
                .childHandler(new ChannelInitializer<>() {
                    @Override
                    protected void initChannel(Channel link) {
                        link.pipeline()
                                .addLast(
                                        new DelimiterBasedFrameDecoder(
                                                LONGEST_LINE, Unpooled.wrappedBuffer(new byte[] {'\r'})),
                                        new Answerer());
                    }
                })
                .bind(address.resolve())
                .awaitUninterruptibly();
        if (!bound.isSuccess()) {
            throw Failure.cannotListen(address, "the ALI simulator", bound.cause());
        }
    }

    private List<AliMessage> answer(String line) {
        if (line.equals(AliRequest.HEARTBEAT)) {
            return List.of(AliMessage.Receipt.ACK);
        }
        return AliRequest.parse(line)
                .map(request -> List.<AliMessage>of(AliMessage.Receipt.ACK, record(request)))
                .orElse(List.of(AliMessage.Receipt.NAK));
    }

    private AliMessage.Frame record(AliRequest request) {
        try {
            String screen = Files.readString(folder.resolve(request.key() + ".txt"), ISO_8859_1);
            return new AliMessage.Frame(AliMessage.Frame.ONE_LINK, request.position(), screen);
        } catch (IOException noFile) {
            return new AliMessage.Frame(
                    AliMessage.Frame.NO_RECORD,
                    request.position(),
                    "\r" + Subscriber.topRow(request.key()) + " NO RECORD FOUND");
        }
    }

    @Override
    public synchronized void close() {
        if (loop != null) {
            loop.shutdownGracefully(0, 1, TimeUnit.SECONDS).awaitUninterruptibly();
        }
    }

    private final class Answerer extends SimpleChannelInboundHandler<ByteBuf> {
        @Override
        protected void channelRead0(ChannelHandlerContext context, ByteBuf line) {
            byte[][] messages = answer(line.toString(US_ASCII)).stream()
                    .map(AliMessage::bytes)
                    .toArray(byte[][]::new);
            context.writeAndFlush(Unpooled.wrappedBuffer(messages));
        }

        @Override
        public void exceptionCaught(ChannelHandlerContext context, Throwable fault) {
            if (fault instanceof IOException) {
                context.close();
            } else {
                context.writeAndFlush(Unpooled.wrappedBuffer(AliMessage.Receipt.NAK.bytes()));
            }
        }
    }
}
