/** The paper's methods, and the independent rows that it sets out from. */
package dd.fit.paper;
