<?xml version="1.0"?>
<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">
  <uri name="https://w3id.org/plib-rdf/ontology" uri="plib.ttl"/>
  <uri name="https://w3id.org/plib-rdf/ontology/aas" uri="aas.ttl"/>
  <uri name="https://w3id.org/plib-rdf/ontology/aggregates" uri="aggregates.ttl"/>
  <uri name="https://w3id.org/plib-rdf/ontology/case-of" uri="case-of.ttl"/>
  <uri name="https://w3id.org/plib-rdf/ontology/constraints" uri="constraints.ttl"/>
  <uri name="https://w3id.org/plib-rdf/ontology/core" uri="core.ttl"/>
  <uri name="https://w3id.org/plib-rdf/ontology/deliveries" uri="deliveries.ttl"/>
  <uri name="https://w3id.org/plib-rdf/ontology/derivation" uri="derivation.ttl"/>
  <uri name="https://w3id.org/plib-rdf/ontology/documents" uri="documents.ttl"/>
  <uri name="https://w3id.org/plib-rdf/ontology/eclass" uri="eclass.ttl"/>
  <uri name="https://w3id.org/plib-rdf/ontology/etim" uri="etim.ttl"/>
  <uri name="https://w3id.org/plib-rdf/ontology/functional" uri="functional.ttl"/>
  <uri name="https://w3id.org/plib-rdf/ontology/model" uri="model.ttl"/>
  <uri name="https://w3id.org/plib-rdf/ontology/part-1" uri="part-1.ttl"/>
  <uri name="https://w3id.org/plib-rdf/ontology/part-1-views" uri="part-1-views.ttl"/>
  <uri name="https://w3id.org/plib-rdf/ontology/products" uri="products.ttl"/>
  <uri name="https://w3id.org/plib-rdf/ontology/source" uri="source.ttl"/>
  <uri name="https://w3id.org/plib-rdf/ontology/store" uri="store.ttl"/>
  <uri name="https://w3id.org/plib-rdf/ontology/submodels" uri="submodels.ttl"/>
  <uri name="https://w3id.org/plib-rdf/ontology/texts" uri="texts.ttl"/>
  <uri name="https://w3id.org/plib-rdf/ontology/types" uri="types.ttl"/>
  <uri name="https://w3id.org/plib-rdf/ontology/units" uri="units.ttl"/>
  <uri name="https://w3id.org/plib-rdf/ontology/values" uri="values.ttl"/>
</catalog>
