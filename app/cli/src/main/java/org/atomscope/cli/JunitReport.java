package org.atomscope.cli;

import java.io.IOException;
import java.util.List;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import org.atomscope.model.Text;
import org.atomscope.model.finding.Finding;
import org.atomscope.model.finding.Severity;
import org.jspecify.annotations.Nullable;

/**
 * Findings as JUnit XML: a suite for each capture or plugin, and a case for each finding. Only errors fail. A capture with no
 * findings has one case, skipped if nothing ran, since many CI systems reject an empty suite.
 */
final class JunitReport implements ReportFormat {
    private final Console console;
    private @Nullable XMLStreamWriter document;

    JunitReport(Console console) {
        this.console = console;
    }

    @Override
    public void print(String subject, List<Checked> runs) throws IOException {
        List<Reported> findings = Report.findingsOf(runs);
        boolean checked = runs.stream().anyMatch(Checked::sawTraffic);
        try {
            XMLStreamWriter xml = document();
            String name = Text.printable(subject);
            start(xml, "testsuite", name);
            xml.writeAttribute("tests", Integer.toString(Math.max(1, findings.size())));
            xml.writeAttribute(
                    "failures",
                    Long.toString(findings.stream()
                            .filter(each -> each.finding().severity() == Severity.ERROR)
                            .count()));
            xml.writeAttribute("errors", "0");
            for (Reported reported : findings) {
                writeCase(xml, reported);
            }
            if (findings.isEmpty()) {
                start(xml, "testcase", checked ? "no findings" : "nothing checked");
                xml.writeAttribute("classname", name);
                if (!checked) {
                    xml.writeEmptyElement("skipped");
                    xml.writeAttribute("message", NOTHING_RAN);
                }
                xml.writeEndElement();
            }
            xml.writeCharacters("\n");
            xml.writeEndElement();
        } catch (XMLStreamException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    @Override
    public void finish(Totals totals) throws IOException {
        try {
            document().writeEndDocument();
            document().flush();
        } catch (XMLStreamException e) {
            throw new IOException(e.getMessage(), e);
        }
        console.println("");
    }

    private static void writeCase(XMLStreamWriter xml, Reported reported) throws XMLStreamException {
        Finding finding = reported.finding();
        start(xml, "testcase", finding.rule().id());
        xml.writeAttribute("classname", reported.where());
        if (!finding.file().isEmpty()) {
            xml.writeAttribute("file", Text.printable(finding.file()));
            xml.writeAttribute("line", Integer.toString(finding.line()));
        }
        if (finding.severity() == Severity.ERROR) {
            xml.writeStartElement("failure");
            xml.writeAttribute("type", finding.rule().id());
            xml.writeAttribute("message", Text.printable(finding.message()));
        } else {
            xml.writeStartElement("system-out");
            xml.writeCharacters(finding.severity().id() + ": ");
        }
        xml.writeCharacters(String.join("\n", reported.lines(List.of())));
        xml.writeEndElement();
        xml.writeEndElement();
    }

    private static void start(XMLStreamWriter xml, String element, String name) throws XMLStreamException {
        xml.writeCharacters("\n");
        xml.writeStartElement(element);
        xml.writeAttribute("name", name);
    }

    private XMLStreamWriter document() throws XMLStreamException {
        if (document == null) {
            document = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(console.out());
            document.writeStartDocument("UTF-8", "1.0");
            start(document, "testsuites", "atomscope");
        }
        return document;
    }
}
