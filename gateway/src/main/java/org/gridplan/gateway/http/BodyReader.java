package org.gridplan.gateway.http;

import jakarta.enterprise.inject.Instance;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.MultivaluedMap;
import jakarta.ws.rs.ext.MessageBodyReader;
import jakarta.ws.rs.ext.Provider;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.lang.annotation.Annotation;
import java.lang.reflect.Type;
import java.util.concurrent.atomic.AtomicLong;
import org.gridplan.gateway.admission.Admission;
import org.gridplan.gateway.api.Refusal;
import org.jboss.resteasy.reactive.server.core.CurrentRequestManager;

/** Reads a request's body within the limits on one upload and on all that are held at once. */
@Provider
public class BodyReader implements MessageBodyReader<byte[]> {
    private static final int CHUNK_BYTES = 8192;

    private final Instance<Admission> admissions;

    /** The bytes of all the bodies whose requests have not been answered. */
    private final AtomicLong held = new AtomicLong();

    BodyReader(Instance<Admission> admissions) {
        this.admissions = admissions;
    }

    @Override
    public boolean isReadable(Class<?> type, Type generic, Annotation[] annotations, MediaType media) {
        return type == byte[].class;
    }

    @Override
    public byte[] readFrom(
            Class<byte[]> type,
            Type generic,
            Annotation[] annotations,
            MediaType media,
            MultivaluedMap<String, String> headers,
            InputStream body) {
        return read(media, headers, body);
    }

    /** Throws as soon as the body is known to be over the limit, or too much is being uploaded at once. */
    byte[] read(MediaType media, MultivaluedMap<String, String> headers, InputStream body) {
        Admission admission = admissions.get();
        String length = headers.getFirst("Content-Length");
        if (length != null && length.matches("[0-9]{1,18}")) {
            admission.checkUpload(Long.parseLong(length));
        }
        if (media.getType().equals("multipart")) {
            throw new Refusal(
                    Refusal.Reason.UNSUPPORTED_CONTENT,
                    "Send the file itself as the body, not a form. With curl: --data-binary @FILE.");
        }
        ByteArrayOutputStream whole = new ByteArrayOutputStream();
        CurrentRequestManager.get().registerCompletionCallback(outcome -> held.addAndGet(-whole.size()));
        byte[] chunk = new byte[CHUNK_BYTES];
        try {
            for (int count = body.read(chunk); count >= 0; count = body.read(chunk)) {
                admission.checkUpload((long) whole.size() + count);
                whole.write(chunk, 0, count);
                admission.checkHeld(held.addAndGet(count));
            }
        } catch (IOException e) {
            throw new Refusal(Refusal.Reason.MALFORMED, "The body broke off.", e);
        }
        return whole.toByteArray();
    }
}
