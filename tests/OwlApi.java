import java.io.File;
import java.io.FileOutputStream;
import java.io.OutputStream;
import org.semanticweb.owlapi.apibinding.OWLManager;
import org.semanticweb.owlapi.formats.OWLXMLDocumentFormat;
import org.semanticweb.owlapi.formats.RioTurtleDocumentFormat;
import org.semanticweb.owlapi.io.FileDocumentSource;
import org.semanticweb.owlapi.model.IRI;
import org.semanticweb.owlapi.model.OWLOntology;
import org.semanticweb.owlapi.model.OWLOntologyManager;
import org.semanticweb.owlapi.model.parameters.Imports;
import org.semanticweb.owlapi.profiles.OWL2DLProfile;
import org.semanticweb.owlapi.profiles.OWL2RLProfile;
import org.semanticweb.owlapi.profiles.OWLProfile;

/**
 * Loads Turtle files as Protege does. The arguments are the folder of the vocabulary, and then a job, an input and an
 * output for each file. The jobs DL and RL write the violations of that profile, and XML writes OWL/XML with all imports.
 */
public class OwlApi {
    private static final String VOCABULARY = "https://w3id.org/plib-rdf/ontology";

    public static void main(String[] arguments) throws Exception {
        for (int at = 1; at < arguments.length; at += 3) {
            OWLOntology ontology = load(new File(arguments[0]), new File(arguments[at + 1]));
            try (OutputStream out = new FileOutputStream(arguments[at + 2])) {
                if (arguments[at].equals("XML")) {
                    writeAxioms(ontology, out);
                } else {
                    writeViolations(ontology, arguments[at].equals("DL") ? new OWL2DLProfile() : new OWL2RLProfile(), out);
                }
            }
        }
    }

    private static OWLOntology load(File folder, File input) throws Exception {
        OWLOntologyManager manager = OWLManager.createOWLOntologyManager();
        // Every import is looked for in the folder, so nothing is ever fetched.
        manager.getIRIMappers().add(iri -> {
            String module = iri.toString().equals(VOCABULARY) ? "plib" : iri.getShortForm();
            return IRI.create(new File(folder, module + ".ttl"));
        });
        return manager.loadOntologyFromOntologyDocument(new FileDocumentSource(input, new RioTurtleDocumentFormat()));
    }

    private static void writeViolations(OWLOntology ontology, OWLProfile profile, OutputStream out) throws Exception {
        StringBuilder lines = new StringBuilder();
        for (Object violation : profile.checkOntology(ontology).getViolations()) {
            lines.append(violation.toString().replace('\n', ' ')).append('\n');
        }
        // A triple that fits no axiom is dropped before the profile is checked.
        ontology.getFormat().getOntologyLoaderMetaData().ifPresent(
            data -> data.getUnparsedTriples().forEach(triple -> lines.append("Not parsed: " + triple + "\n")));
        out.write(lines.toString().getBytes("UTF-8"));
    }

    private static void writeAxioms(OWLOntology ontology, OutputStream out) throws Exception {
        OWLOntologyManager manager = OWLManager.createOWLOntologyManager();
        OWLOntology merged = manager.createOntology(
            ontology.axioms(Imports.INCLUDED).filter(axiom -> !axiom.isAnnotationAxiom()), IRI.create("urn:merged"));
        manager.saveOntology(merged, new OWLXMLDocumentFormat(), out);
    }
}
